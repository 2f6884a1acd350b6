{# An overview's table of prices with the areas as columns. `overview-prices.xml` includes it, and sets:
     discounted, untaxed  the lines that have a discount, and a price without tax
     compared             the lines that stand beside last month
     past_months          those of `months` before this one that have a price -#}
{% set names_plans = [line for line in across.lines if line.plan != across.lines[0].plan] or
  (not plan and across.lines[0].plan != name) %}
<table widths="{% if across.areas | length > 5 %}17 9{% else %}30 14{% endif %}" split="true">
  <head>
    <th>区分</th>
    {% for area in across.areas %}
      <th>{{ area }}</th>
    {% endfor %}
  </head>
  {% for line in across.lines %}
    {% set prices = [cell for cell in line.cells if cell] %}
    {% set has_discount = [cell for cell in prices if cell in discounted] %}
    {% set has_untaxed = [cell for cell in prices if cell.before_tax] %}
    <group>{% if names_plans and line.plan %}{{ line.plan }}　{% endif %}{{ <line_label line={line}/> }}</group>

    {% if has_discount %}
      <tr>
        <th>割引前</th>
        {% for cell in line.cells %}
          <td>{{ <if_any id={cell.before_subsidy if cell else none} unit=""/> }}</td>
        {% endfor %}
      </tr>
    {% endif %}
    {% if has_untaxed %}
      <tr>
        <th>今月 <small>税抜</small></th>
        {% for cell in line.cells %}
          <td strong="true">{{ <if_any id={cell.before_tax if cell else none} unit=""/> }}</td>
        {% endfor %}
      </tr>
    {% endif %}
    <tr>
      <th>今月 <small>{% if has_untaxed %}税込{% else %}適用単価{% endif %}</small></th>
      {% for cell in line.cells %}
        {# A phone may hide the head, so a link to an area lands on its first price. #}
        <td strong="true" anchor="{{ across.area_ids[loop.index0] if cell else "" }}">{{ <if_any id={cell.price if cell else none} unit=""/> }}</td>
      {% endfor %}
    </tr>

    {% for column in past_months %}
      {% if [cell for cell in prices if column.suffix in cell.earlier] %}
        <tr>
          <th>{{ column.year }}年{{ column.number }}月</th>
          {% for cell in line.cells %}
            <td>{{ <earlier_price line={cell or {"earlier": []} } suffix={column.suffix} unit="" change={false}/> }}</td>
          {% endfor %}
        </tr>
      {% endif %}
    {% endfor %}
    {% if compared and [cell for cell in prices if ".previous" in cell.earlier] %}
      {% for change in [false, true] %}
        <tr>
          <th>{% if change %}前月差{% else %}前月{% if first_month %} <small>参考値</small>{% endif %}{% endif %}</th>
          {% for cell in line.cells %}
            <td>{{ <earlier_price line={cell or {"earlier": []} } suffix=".previous" unit="" change={change}/> }}</td>
          {% endfor %}
        </tr>
      {% endfor %}
    {% endif %}
  {% endfor %}
</table>
