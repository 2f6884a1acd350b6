{# The `breakdown` layout: one tariff's month, with each row's terms and total, and then how each term works. -#}
<document>
  {% set title = own_title or (total_name ~ "のお知らせ") %}
  {% set kicker = month %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}
  {% include "parts/greeting.xml" %}
  {% include "parts/headline.xml" %}

  <section title="{{ total_name }}">
    {% set shown_rows = rows %}
    {% set with_net = false %}
    {% set opening = true %}
    {% include "parts/totals.xml" %}
    <list style="notes">
      {% set note_subsidies = true %}
      {% include "parts/notes.xml" %}
    </list>
  </section>

  {% include "parts/history.xml" %}

  {% if schemes and not omit.working %}
    <section title="平均燃料価格" whole="true">
      {% include "parts/averages.xml" %}
    </section>
  {% else %}
    {% include "parts/corrections.xml" %}
  {% endif %}

  {% if not omit.working %}
    {% set island_gauge = true %}
    {% include "parts/workings.xml" %}
  {% endif %}

  {% set with_net = true %}
  {% include "parts/bill.xml" %}
  {% include "parts/closing.xml" %}
</document>
