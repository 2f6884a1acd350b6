<document>
{% set title = total_name ~ "のお知らせ" %}{% set kicker = month %}
{% set subtitle = name ~ "　" ~ audience if audience else name %}
{% set compared = terms[0] if leads_with_fuel else total %}
{% include "parts/header.xml" %}
{% include "parts/headline.xml" %}

{% if terms | length > 1 or per_kw_terms %}
{# Without a subsidy, flat-rate rows are listed only where all their components are known. #}
{% set complete = all_totalled or subsidies or market or not metered_rows %}
<section title="ご請求に使う{% if subsidies %}割引反映後の{% endif %}{{ total_name }}{% if not complete %}（従量制供給）{% endif %}">
  {% set shown_rows = rows if complete else metered_rows %}{% set with_net = leads_with_fuel and terms | length > 2 %}{% set opening = true %}
  {% include "parts/totals.xml" %}
  <list style="notes">{% set note_subsidies = true %}{% include "parts/notes.xml" %}</list>
</section>
{% endif %}

<section title="{{ compared.name }}の前月比較{% if terms | length > 1 and leads_with_fuel %}（参考）{% endif %}">
  <table widths="{% if compared.columns | length > 1 %}38{% else %}32{% endif %} 10" split="true">
    <head>
      <th>区分</th>
      <th>{{ previous_month }}</th>
      {% for column in compared.columns %}<th>{{ month }}{% if column.label %}<br/><small>{{ column.label }}</small>{% endif %}</th>{% endfor %}
      <th>単価差{% if compared.columns | length > 1 %}<br/><small>{{ main_label }}</small>{% endif %}</th>
    </head>
    {% for row in rows %}
    {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
    <tr>
      <th>{{ row.label }}{% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}</th>
      <td><n id="{{ row.id }}.{{ compared.id }}.previous" unit="円" or="－"/></td>
      {% for column in compared.columns %}<td strong="{{ loop.first }}"><n id="{{ row.id }}.{{ compared.id }}{{ column.suffix }}" unit="円" none="－"/></td>{% endfor %}
      <td><n id="{{ row.id }}.{{ compared.id }}.change" signed="true" unit="円" or="－"/></td>
    </tr>
    {% endfor %}
  </table>
  <list style="notes">
    {% if terms | length > 1 and leads_with_fuel %}
    <item>この表は燃料費調整単価だけの比較です。ご請求には、{% for term in terms %}{% if not loop.first %}{{ term.name }}{% if not loop.last %}と{% endif %}{% endif %}{% endfor %}を加えた上の表の単価を使います。</item>
    {% endif %}
    {% if terms | length == 1 and not per_kw_terms %}{% set note_subsidies = false %}{% include "parts/notes.xml" %}{% endif %}
  </list>
</section>

{% if schemes and schemes[0].id == "fuel" %}{% set fuel_scheme = schemes[0] %}
<section title="平均燃料価格の前月比較" whole="true">
  <table widths="13 12 12 8">
    <head>
      <th>区分</th>
      <th>{{ fuel_scheme.previous_window }}<br/><small>{{ previous_month }}に適用</small></th>
      <th>{{ fuel_scheme.window }}<br/><small>{{ month }}に適用</small></th>
      <th>差額</th>
    </head>
    {% for fuel in fuel_scheme.fuels %}{% if fuel.used %}
    <tr><th>{{ fuel.name }}</th>
      <td><n id="price.{{ fuel.id }}.previous" unit="{{ fuel.unit }}" or="－"/></td>
      <td><n id="price.{{ fuel.id }}" unit="{{ fuel.unit }}"/></td>
      <td><n id="price.{{ fuel.id }}.change" signed="true" unit="円" or="－"/></td></tr>
    {% endif %}{% endfor %}
    <tr style="total"><th>平均燃料価格（原油換算）</th>
      <td><n id="average.fuel.previous" unit="円/kl" or="－"/></td>
      <td><n id="average.fuel" unit="円/kl"/></td>
      <td><n id="average.fuel.change" signed="true" unit="円" or="－"/></td></tr>
  </table>
  <list style="notes">
    <item>{% if not fuel_scheme.published %}各燃料の価格は、{{ fuel_scheme.months }}か月間の貿易統計の実績です。{% endif %}基準燃料価格は<n id="fuel.base" unit="円/kl"/>です。</item>
  </list>
  {% include "parts/corrections.xml" %}
</section>
{% else %}{% include "parts/corrections.xml" %}{% endif %}

{% include "parts/history.xml" %}

{% set island_gauge = false %}{% include "parts/workings.xml" %}

{% set with_net = false %}
{% include "parts/bill.xml" %}
{% include "parts/closing.xml" %}
</document>
