{# The `revision` layout: a change of terms. The frame says all that a customer must know, and a chapter for each part
   has the details. The id of a figure from before the revision ends in `@before`. -#}
<document>
  {% set title = (own_title or "電気料金等の見直し概要") ~ ("（申請中）" if pending_approval else "") %}
  {% set kicker = revision.from ~ "から" %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}
  {% include "parts/greeting.xml" %}

  <section framed="true">
    {% include "parts/revision-summary.xml" %}
  </section>
  <list style="notes">
    <item>
      単価と料金は{% if [chapter for chapter in chapters if true in chapter.untaxed] %}、税抜と記したものを除いて{% endif %}
      消費税等相当額を含みます。
    </item>
  </list>

  {% set detailed = [it for it in chapters if it.sides or it.methods or it.prices.lines or it.cases or it.items] %}
  {% if detailed | length > 2 %}<contents/>{% endif %}

  {% for chapter in detailed %}
    {% set month = chapter.month %}
    <section title="{% if detailed | length > 1 %}{{ loop.index }}. {% endif %}{{ chapter.title }}">
      {% include "parts/revision-sides.xml" %}
      {% include "parts/revision-cases.xml" %}
      {% include "parts/revision-prices.xml" %}
      {% include "parts/revision-past.xml" %}
      {% include "parts/revision-methods.xml" %}
      {% for item in chapter.items %}
        <section title="{{ item.title }}" whole="true">
          {% for paragraph in item.paragraphs %}
            <p>{{ paragraph }}</p>
          {% endfor %}
        </section>
      {% endfor %}
    </section>
  {% endfor %}

  {% include "parts/closing.xml" %}
</document>
