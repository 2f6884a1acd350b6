{# A section for each term that follows no import prices, and for the parameters of second sets. The includer sets:
     brief  whether to leave out the market's diagram -#}
{% if market %}
  <section title="市場価格調整の仕組み" whole="true">
    {% set prefix = "" %}
    {% set example = headline %}
    {% set market_rows = rows %}
    {% include "parts/market.xml" %}
  </section>
{% endif %}

{% for working in [working for working in workings if not working.is_bare_rate] %}
  <section title="{{ working.name }}の算定{% if working?.set %}（{{ working.set }}）{% endif %}" whole="true">
    {% include "parts/working.xml" %}
  </section>
{% endfor %}

{# A fixed amount has nothing to work out, so it has a section only if the tariff gives it a text. #}
{% for term in [...terms, ...per_kw_terms] %}
  {% if term?.fixed and term.text %}
    <section title="{{ term.name }}" whole="true">
      {% for paragraph in term.text %}
        <p>{{ paragraph }}</p>
      {% endfor %}
    </section>
  {% endif %}
{% endfor %}

{% if tax and "tax" in [term.id for term in terms] %}
  <section title="消費税等相当額の算定" whole="true">
    {% include "parts/tax.xml" %}
  </section>
{% endif %}

{% include "parts/set-parameters.xml" %}
