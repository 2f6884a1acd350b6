{# Every row of every tariff: beside last month, or with `months` across. -#}
{% component price_cells(id, suffix, unit, months, before, discount) -%}
{% set own = "" if months and unit == "円" else unit %}
<td>{% if before %}<n id="{{ before }}{{ suffix }}" unit="{{ own }}"/>{% else %}－{% endif %}</td>
{% if months %}
{% for each in months %}<td strong="{{ loop.first }}">{% if loop.first %}<n id="{{ id }}{{ suffix }}"/>{% else %}<n id="{{ id }}{{ suffix }}{{ each.suffix }}" or="－"/>{% endif %}</td>{% endfor %}
{% else %}
{% if discount is not none %}<td><n id="{{ discount }}{{ suffix }}" unit="{{ own }}" none="－"/></td>{% endif %}
<td strong="true"><n id="{{ id }}{{ suffix }}" unit="{{ own }}"/></td>
<td><n id="{{ id }}{{ suffix }}.previous" unit="{{ own }}" or="－"/></td>
<td><n id="{{ id }}{{ suffix }}.change" signed="true" unit="{{ own }}" or="－"/></td>
{% endif %}
{%- endcomponent price_cells %}
{# Where no tariff has more than two rows, each line names its tariff, which saves a line for each. -#}
{% set grouped = months | length > 6 or [tariff for tariff in tariffs if tariff.rows | length > 2] | length > 0 %}
<table widths="{% if months %}{{ "17 8" if months | length > 6 else "40 10" }}{% else %}* 11{% endif %}" split="true">
  <head>
    <th>ご契約・区分</th><th>割引前{% if months %}<br/><small>{{ months[0].number }}月</small>{% endif %}</th>
    {% if months %}{% for each in months %}<th>{% if loop.first or each.number == 12 %}<small>{{ each.year }}年</small><br/>{% endif %}{{ each.number }}月</th>{% endfor %}
    {% else %}{% if subsidies %}<th>割引</th>{% endif %}<th>今月<br/><small>適用単価</small></th><th>前月<br/><small>適用単価</small></th><th>前月差</th>{% endif %}
  </head>
  {% for tariff in tariffs %}
  {% if grouped %}<group>{{ tariff.name }}</group>{% endif %}
  {% for row in tariff.rows %}{% set stem = tariff.prefix ~ row.id %}{% for set in row.sets %}
  <tr>
    <th>{% if grouped %}{{ (row.title | split(pat="（") | first) if months | length > 6 else row.title }}{% else %}{{ tariff.name }}<br/><small>{{ row.title }}</small>{% endif %}{% if set.label %} <small>（{{ set.label }}）</small>{% endif %}{% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}</th>
    {{ <price_cells id={stem ~ ".total"} suffix={set.suffix} unit="円" months={months} before={stem ~ ".before-subsidy"} discount={stem ~ ".subsidy" if subsidies else none}/> }}
  </tr>
  {% endfor %}
  {% for term in tariff.terms %}{% if term.per_kw and stem ~ "." ~ term.id in figures %}
  <tr>
    <th>{% if not grouped %}{{ tariff.name }}<br/>{% endif %}<small>{% if tariff.rows | length > 1 %}{{ row.title }}の{% endif %}{{ term.name }}（別途、1kWにつき月額）</small></th>
    {{ <price_cells id={stem ~ "." ~ term.id} suffix="" unit="円" months={months} before="" discount={stem ~ ".none" if subsidies else none}/> }}
  </tr>
  {% endif %}{% endfor %}
  {% endfor %}{% endfor %}
</table>
{% if months %}<list style="notes"><item>各月の欄は割引後の適用単価（円）で、左端が{{ month }}です。</item></list>{% endif %}
