<document>
{% set title = total_name ~ "のお知らせ" %}{% set kicker = month %}
{% set subtitle = name ~ "　" ~ audience if audience else name %}
{% set first = tariffs[0] %}{% set tax = false %}
{% include "parts/header.xml" %}
{% if tariffs | length == 1 %}{% set total_id = first.prefix ~ first.headline.id ~ ".total" %}
<cards>
  <card label="{{ month }}の{{ total_name }}"><value><n id="{{ total_id }}"/><small>{{ first.headline.unit }}</small></value><note>{{ first.headline.title }}</note></card>
  {% if total_id ~ ".change" in figures %}<card label="前月との差"><value><n id="{{ total_id }}.change" signed="true"/><small>{{ first.headline.unit }}</small></value></card>{% endif %}
</cards>
{% if first.causes is not none %}{{ <why causes={first.causes} direction={figures[total_id ~ ".change"]}/> }}{% endif %}
{% endif %}
{% set changed = [tariff.name for tariff in tariffs if tariff.revised] %}
{% if changed %}{{ <revised_basis names={changed if changed | length < tariffs | length else []}/> }}{% endif %}

<section title="ご請求に使う単価">
  {% include "parts/overview-prices.xml" %}
  <list style="notes">
    {% set note_subsidies = true %}{% include "parts/notes.xml" %}
    {% if levy %}<item>このほかに、再生可能エネルギー発電促進賦課金（<n id="{{ levy }}" unit="円/kWh"/>）を申し受けます。</item>{% endif %}
  </list>
</section>

{% set compared = [tariff for tariff in tariffs if tariff.causes is not none] %}
{% if compared and tariffs | length > 1 %}
<section title="前月から変わった理由" imprint="true">
  <table widths="13 5 21" split="{{ compared | length > 12 }}">
    <head><th>ご契約</th><th>前月差</th><th align="left">内訳</th></head>
    {% for tariff in compared %}
    <tr><th>{{ tariff.name }}{% if tariff.rows | length > 1 and tariff.headline.id != "metered" %} <small>{{ tariff.headline.title | replace(from=" 1kWhにつき", to="") }}</small>{% endif %}</th>
      <td strong="true"><n id="{{ tariff.prefix }}{{ tariff.headline.id }}.total.change" signed="true" unit="円"/></td>
      <td align="left">{% if tariff.causes %}{{ <because causes={tariff.causes}/> }}{% else %}変わりません{% endif %}</td></tr>
    {% endfor %}
  </table>
  {% if [tariff for tariff in compared if not tariff.headline.per_kwh] | length == 0 %}<list style="notes"><item>いずれも1kWhあたりの額です。</item></list>{% endif %}
</section>
{% endif %}

<section title="算定の諸元">
  {% if windows %}
  <table widths="13 9">
    <head><th>貿易統計の期間</th><th>原油</th><th>液化天然ガス</th><th>石炭</th></head>
    {% for window in windows %}
    <tr><th>{{ window.name }}</th>{% for fuel in ["crude", "lng", "coal"] %}<td>{% if fuel in window.prices %}<n id="{{ window.prices[fuel] }}" unit="{% if fuel == "crude" %}円/kl{% else %}円/t{% endif %}"/>{% else %}－{% endif %}</td>{% endfor %}</tr>
    {% endfor %}
  </table>
  {% endif %}
  {% include "parts/corrections.xml" %}
  {% include "parts/overview-parameters.xml" %}
</section>

{% for tariff in tariffs %}{% for working in tariff.workings %}
<section title="{{ working.name }}の算定{% if tariffs | length > 1 %}（{{ tariff.name }}の場合）{% endif %}" whole="true">{% include "parts/working.xml" %}</section>
{% endfor %}{% endfor %}
{% include "parts/closing.xml" %}
</document>
