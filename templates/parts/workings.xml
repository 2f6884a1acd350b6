{# How each term works. Without `island_gauge`, only the fuel term has its diagram. -#}
{% set brief = false %}
{% for scheme in schemes %}
<section title="{% if scheme.id == "island" %}離島ユニバーサルサービス調整{% else %}燃料費調整{% endif %}の仕組み" whole="true">
  {% set with_gauge = loop.first or island_gauge %}{% include "parts/scheme.xml" %}
</section>
{% endfor %}
{% if market %}
{% set prefix = "" %}{% set example = headline %}{% set market_rows = rows %}
<section title="市場価格調整の仕組み" whole="true">{% include "parts/market.xml" %}</section>
{% endif %}
{% for working in workings %}
<section title="{{ working.name }}の算定{% if working?.set %}（{{ working.set }}）{% endif %}" whole="true">{% include "parts/working.xml" %}</section>
{% endfor %}
{% for term in [...terms, ...per_kw_terms] %}{% if term?.fixed and term.text %}
<section title="{{ term.name }}" whole="true">{% for paragraph in term.text %}<p>{{ paragraph }}</p>{% endfor %}</section>
{% endif %}{% endfor %}
{% if tax %}<section title="消費税等相当額の算定" whole="true">{% include "parts/tax.xml" %}</section>{% endif %}
