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
