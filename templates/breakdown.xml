<document>
{% set title = total_name ~ "のお知らせ" %}{% set kicker = month %}
{% set subtitle = name ~ "　" ~ audience if audience else name %}
{% include "parts/header.xml" %}
{% include "parts/headline.xml" %}

<section title="{{ total_name }}">
  {% set shown_rows = rows %}{% set with_net = false %}{% set opening = true %}{% set note_subsidies = true %}
  {% include "parts/totals.xml" %}
  <list style="notes">{% include "parts/notes.xml" %}</list>
</section>

{% include "parts/history.xml" %}
{% set with_net = true %}{% set brief = false %}{% set with_gauge = true %}

<section title="平均燃料価格" whole="true">{% include "parts/averages.xml" %}</section>

{% for scheme in schemes %}
<section title="{% if scheme.id == "island" %}離島ユニバーサルサービス調整{% else %}燃料費調整{% endif %}の仕組み" whole="true">
  {% include "parts/scheme.xml" %}
</section>
{% endfor %}

{% if market %}
{% set prefix = "" %}{% set example = headline %}{% set market_rows = rows %}
<section title="市場価格調整の仕組み" whole="true">{% include "parts/market.xml" %}</section>
{% endif %}

{% include "parts/bill.xml" %}
{% include "parts/closing.xml" %}
</document>
