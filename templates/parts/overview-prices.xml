{# An overview's table of prices: every row of every tariff, beside last month or with `months` across.
   The includer sets nothing. #}

{# The cells of one line, after its name.
     id        the id of the price
     suffix    what ends the ids of a second set, or ""
     unit      the unit. With `months`, 円 is left to the note under the table
     months    the months that stand side by side; empty for a comparison with last month
     before    the id of the price before subsidy, or "" if it has none
     discount  the id of the subsidy, or `none` if the table has no such column #}
{% component price_cells(id, suffix, unit, months, before, discount) %}
  {% set price_id = id ~ suffix %}
  {% set printed_unit = "" if months and unit == "円" else unit %}
  <td>{% if before %}<n id="{{ before }}{{ suffix }}" unit="{{ printed_unit }}"/>{% else %}－{% endif %}</td>
  {% if months %}
    {% for column in months %}
      {% if loop.first %}
        <td strong="true"><n id="{{ price_id }}"/></td>
      {% else %}
        <td><n id="{{ price_id }}{{ column.suffix }}" or="－"/></td>
      {% endif %}
    {% endfor %}
  {% else %}
    {% if discount is not none %}
      <td><n id="{{ discount }}{{ suffix }}" unit="{{ printed_unit }}" none="－"/></td>
    {% endif %}
    <td strong="true"><n id="{{ price_id }}" unit="{{ printed_unit }}"/></td>
    <td><n id="{{ price_id }}.previous" unit="{{ printed_unit }}" or="－"/></td>
    <td><n id="{{ price_id }}.change" signed="true" unit="{{ printed_unit }}" or="－"/></td>
  {% endif %}
{% endcomponent price_cells %}

{% set has_many_months = months | length > 6 %}
{% if has_many_months %}
  {% set widths = "21 8" %}
{% elif months %}
  {% set widths = "40 10" %}
{% else %}
  {% set widths = "* 11" %}
{% endif %}

{# Where no tariff has more than two rows, each line names its tariff, which saves a heading for each. #}
{% set long_tariffs = [tariff for tariff in tariffs if tariff.rows | length > 2] %}
{% set grouped = has_many_months or long_tariffs %}

<table widths="{{ widths }}" split="true">
  <head>
    <th>ご契約・区分</th>
    <th>割引前{% if months %}<br/><small>{{ months[0].number }}月</small>{% endif %}</th>
    {% if months %}
      {% for column in months %}
        <th>
          {% if loop.first or column.number == 12 %}<small>{{ column.year }}年</small><br/>{% endif %}
          {{ column.number }}月
        </th>
      {% endfor %}
    {% else %}
      {% if subsidies %}<th>割引</th>{% endif %}
      <th>今月<br/><small>適用単価</small></th>
      <th>前月<br/><small>{% if first_month %}参考値{% else %}適用単価{% endif %}</small></th>
      <th>前月差</th>
    {% endif %}
  </head>

  {% for tariff in tariffs %}
    {% if grouped %}<group>{{ tariff.name }}</group>{% endif %}
    {% for row in tariff.rows %}
      {% set row_id = tariff.prefix ~ row.id %}

      {% for set in row.sets %}
        <tr>
          <th>
            {% if grouped %}{{ row.title }}{% else %}{{ tariff.name }}<br/><small>{{ row.title }}</small>{% endif %}
            {%- if set.label %} <small>（{{ set.label }}）</small>{% endif %}
            {% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}
          </th>
          {{ <price_cells
            id={row_id ~ ".total"}
            suffix={set.suffix}
            unit="円"
            months={months}
            before={row_id ~ ".before-subsidy"}
            discount={row_id ~ ".subsidy" if subsidies else none}
          /> }}
        </tr>
      {% endfor %}

      {% for term in [term for term in tariff.terms if term.per_kw] %}
        {% set charge_id = row_id ~ "." ~ term.id %}
        {% for set in [set for set in tariff.term_sets if charge_id ~ set.suffix in figures] %}
          <tr>
            <th>
              {% if not grouped %}{{ tariff.name }}<br/>{% endif %}
              <small>
                {% if tariff.rows | length > 1 %}
                  {{ row.title }}{% if row.note %}（{{ row.note }}）{% endif %}の
                {% endif %}
                {{ term.name }}（別途、1kWにつき月額）{% if set.label %}（{{ set.label }}）{% endif %}
              </small>
            </th>
            {# A charge per kW has no subsidy: no figure is called `ROW.none`, so that cell shows a dash. #}
            {{ <price_cells
              id={charge_id}
              suffix={set.suffix}
              unit="円"
              months={months}
              before=""
              discount={row_id ~ ".none" if subsidies else none}
            /> }}
          </tr>
        {% endfor %}
      {% endfor %}
    {% endfor %}
  {% endfor %}
</table>

{% if months %}
  <list style="notes">
    <item>各月の欄は割引後の適用単価（円）で、左端が{{ month }}です。</item>
  </list>
{% endif %}
