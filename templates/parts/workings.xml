{# A section for each term, on how it works. The includer sets:
     island_gauge  whether the island term has a diagram too, where it follows the fuel term -#}
{% set brief = false %}

{% for scheme in schemes %}
  {% set scheme_name = "離島ユニバーサルサービス調整" if scheme.id == "island" else "燃料費調整" %}
  <section title="{{ scheme_name }}の仕組み" whole="true">
    {% set with_gauge = loop.first or island_gauge %}
    {% include "parts/scheme.xml" %}
  </section>
{% endfor %}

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
