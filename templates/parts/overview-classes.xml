{# An overview's table of prices, with a line for each class. `overview-prices.xml` includes it, and sets:
     discounted, untaxed  the lines that have a discount, and a price without tax
     compared             the lines that stand beside last month
     past_months          those of `months` before this one that have a price -#}
{% set_global classes = [] %}
{% for tariff in tariffs %}
  {% set_global classes = [...classes, ...tariff.classes] %}
{% endfor %}

{# A column is printed only if it says something. Months side by side leave room for no other. #}
{% set all_per_kwh = not [it for it in classes if not it.class.per_kwh] %}
{% set unit = "円/kWh" if all_per_kwh else "円" %}
{% set by_area = not [tariff for tariff in tariffs if not tariff.area] %}
{% set names_plans = by_area and not plan and [tariff for tariff in tariffs if tariff.plan and tariff.name != name] %}
{% set names_rows = names_plans or tariffs | length < classes | length or
  [it for it in classes if it.class.title != "1kWhにつき" or it.class.note] %}
{% set has_reasons = compared and not omit.causes and [it for it in classes if it.movement and it.movement.main_cause is not none] %}
{% set_global subsidy_names = [] %}
{% set_global charge_names = [] %}
{% for it in classes %}
  {% set_global subsidy_names = [...subsidy_names, ...[subsidy.short_name for subsidy in it.subsidies if subsidy.now]] | unique %}
  {% set_global charge_names = [...charge_names, ...[charge.name for charge in it.charges if charge.now and not months]] | unique %}
{% endfor %}
{% set groups = areas if by_area else [{"area": tariffs[at].short_name, "tariffs": [at]} for at in range(end=tariffs | length)] %}

<table style="classes" split="{{ classes | length > 20 }}" widths="
  {{- 8 if by_area else 20 }}
  {%- if names_rows %} {{ 24 if past_months | length > 3 else 30 }}{% endif %}
  {%- if months %} 9{% else %}
    {%- if untaxed %} 11{% endif %} 11
    {%- if compared %} 10{% endif %}
    {%- if has_reasons %} 20{% endif %}
    {%- if discounted %} 11{% endif %}
    {%- for charge in charge_names %} 21{% endfor %}
  {%- endif %}">
  <head>
    <th>{{ "エリア" if by_area else "ご契約" }}</th>
    {% if names_rows %}<th>区分</th>{% endif %}
    {% if months %}
      {% if discounted %}<th>割引前<br/><small>{{ months[0].number }}月</small></th>{% endif %}
      {% if untaxed %}<th>税抜<br/><small>{{ months[0].number }}月</small></th>{% endif %}
      {% for column in [months[0], ...past_months] %}
        <th>
          {% if loop.first or column.number == 12 %}<small>{{ column.year }}年</small><br/>{% endif %}
          {{ column.number }}月
        </th>
      {% endfor %}
    {% else %}
      {% if untaxed %}<th>税抜<br/><small>（{{ unit }}）</small></th>{% endif %}
      <th>適用単価<br/><small>（{{ unit }}）</small></th>
      {% if compared %}<th>前月差{% if first_month %}<br/><small>（参考）</small>{% endif %}</th>{% endif %}
      {% if has_reasons %}<th>主な理由</th>{% endif %}
      {% if discounted %}<th>{{ subsidy_names[0] if subsidy_names | length == 1 else "割引" }}<br/><small>（反映済み）</small></th>{% endif %}
      {% for charge in charge_names %}
        <th>{{ charge }}<br/><small>（別途、月額 円/kW）</small></th>
      {% endfor %}
    {% endif %}
  </head>

  {% for group in groups %}
    {% set_global is_continued = false %}
    {% for tariff in [tariffs[at] for at in group.tariffs] %}
      {% for it in tariff.classes %}
        {% set is_first_class = loop.first %}
        {% set line = it.line or {"price": none, "before_subsidy": none, "subsidy": none, "before_tax": none, "earlier": []} %}
        <tr{% if is_continued %} style="continued"{% endif %}>
          <th anchor="{{ tariff.area_id or "" }}">{% if not is_continued %}{{ group.area | replace(from="エリア", to="") if by_area else group.area }}{% endif %}</th>
          {% if names_rows %}
            <td>
              {% if names_plans and tariff.plan %}{{ tariff.plan }}　{% endif %}
              {{ <class_name class={it.class} all_per_kwh={all_per_kwh}/> }}
              {% if it.class.note %}<br/><small>{{ it.class.note }}</small>{% endif %}
            </td>
          {% endif %}
          {% if months and discounted %}<td>{{ <if_any id={line.before_subsidy} unit=""/> }}</td>{% endif %}
          {% if untaxed %}<td strong="true">{{ <if_any id={line.before_tax} unit=""/> }}</td>{% endif %}
          <td strong="true">{% if line.price %}<n id="{{ line.price }}"/>{% else %}後日{% endif %}</td>
          {% for column in past_months %}
            <td>{{ <earlier_price line={line} suffix={column.suffix} unit="" change={false}/> }}</td>
          {% endfor %}
          {% if compared %}<td>{{ <earlier_price line={line} suffix=".previous" unit="" change={true}/> }}</td>{% endif %}
          {% if has_reasons %}
            <td>{{ it.movement.causes[it.movement.main_cause].name if it.movement and it.movement.main_cause is not none else "－" }}</td>
          {% endif %}
          {% if discounted and not months %}<td>{{ <if_any id={line.subsidy if line.subsidy and figures[line.subsidy] | default(value=1) != 0 else none} unit=""/> }}</td>{% endif %}
          {% for name in charge_names %}
            {% set charges = [charge for charge in it.charges if charge.name == name and charge.now] %}
            <td>
              {% if not charges %}
                －
              {% elif tariff.shares_charges and not is_first_class %}
                各区分とも同額
              {% else %}
                <n id="{{ charges[0].now }}"/>{% if charges[0].change %}（<n id="{{ charges[0].change }}" signed="true"/>）{% endif %}
              {% endif %}
            </td>
          {% endfor %}
        </tr>
        {% set_global is_continued = true %}
      {% endfor %}
    {% endfor %}
  {% endfor %}
</table>
