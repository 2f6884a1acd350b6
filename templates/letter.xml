{# The `letter` layout: one tariff's month as a formal letter, which a plain tariff fits on one page. -#}
<document>
  {% set title = own_title or (total_name ~ ("と再エネ賦課金単価" if levy else "") ~ "のお知らせ") %}
  {% set kicker = month %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}

  {% if not greeting %}
    <p>
      拝啓　日頃より当社の電気をご利用いただき、誠にありがとうございます。
      {{ month }}の電気料金に適用する単価
      {% if later_terms %}のうち、決まったものを{% else %}が決まりましたので、{% endif %}下記のとおりご案内申し上げます。
    </p>
  {% endif %}
  {% include "parts/greeting.xml" %}
  {# 敬具 answers 拝啓, which a supplier's own greeting may lack, or answer itself. #}
  {% set opening_words = greeting | join(sep="") %}
  {% if not greeting or ("拝啓" in opening_words and "敬具" not in opening_words) %}
    <p style="right">敬具</p>
  {% endif %}
  <p style="centre">記</p>
  {% include "parts/headline.xml" %}

  <section title="{{ total_name }}">
    {% if terms | length > 1 and not omit.working %}
      <p style="lead">
        {{ "小計" if is_subtotal else total.column | replace(from="|", to="") }}
        {%- for term in terms %}{% if loop.first %} ＝ {% else %} ＋ {% endif %}{{ term.name }}{% endfor %}
      </p>
    {% endif %}
    {% set shown_rows = rows %}
    {% set with_net = false %}
    {% set opening = true %}
    {% include "parts/totals.xml" %}
    <list style="notes">
      {% set note_subsidies = true %}
      {% include "parts/notes.xml" %}
    </list>
    {% if levy %}
      <p>再生可能エネルギー発電促進賦課金単価（{{ levy }}）は、税込で<n id="levy" unit="円/kWh"/>です。</p>
    {% endif %}
  </section>

  {% if not omit.working %}
    {% include "parts/letter-workings.xml" %}
  {% endif %}
  {% if omit.working or not schemes %}
    {% include "parts/corrections.xml" %}
  {% endif %}

  {% include "parts/history.xml" %}

  {% set with_net = true %}
  {% include "parts/bill.xml" %}
  <section whole="true"><p style="right">以上</p></section>
  {% include "parts/closing.xml" %}
</document>
