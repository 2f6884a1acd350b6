{# An overview's table of prices: every row of every tariff, beside last month or with `months` across.
   The includer sets nothing. -#}

{# A column is printed only if some line has a figure for it. #}
{% set_global all_lines = [] %}
{% for tariff in tariffs %}
  {% set_global all_lines = [...all_lines, ...tariff.lines] %}
{% endfor %}
{% set discounted = [line for line in all_lines if line.subsidy and figures[line.subsidy] | default(value=1) != 0] %}
{% set untaxed = [line for line in all_lines if line.before_tax] %}
{% set compared = [line for line in all_lines if not months and ".previous" in line.earlier] %}
{% set past_months = [column for column in months if [line for line in all_lines if column.suffix in line.earlier]] %}
{# Beside the prices without tax a phone has no room for the discount, which the notes give. #}
{% set has_discount_column = discounted and not months and not untaxed %}
{% set unit = "" if months else "円" %}

{% if plan and plan != name %}<p style="lead">{{ plan }}の単価です。</p>{% endif %}

{% if across %}
  {% include "parts/overview-across.xml" %}
{% else %}
  {# The lines stand under their areas if an area has several tariffs, and else under a tariff that has several. #}
  {% set by_area = areas | length > 1 and [group for group in areas if group.area and group.tariffs | length > 1] %}
  {% set by_tariff = not by_area and (all_lines | length > tariffs | length or tariffs | length == 1) %}
  {% set first_line = all_lines[0] %}
  {% set other_labels = [
    line for line in all_lines if line.title != first_line.title or line.note != first_line.note or line.whose
  ] %}
  {% set one_label = not by_tariff and not other_labels and all_lines | length == tariffs | length %}
  {# A lone line needs no heading, unless the table may break: a heading is repeated over all that follows it. #}
  {% set may_break = all_lines | length > 20 %}
  {% set groups = areas if by_area else [{"area": none, "tariffs": range(end=tariffs | length)}] %}

  {% set widths = "21 8" if past_months | length > 5 else "52 11" if by_area else "40 11" %}

  <table widths="{{ widths }}" split="{{ may_break }}">
    <head>
      <th>
        {% if plan %}エリア{% else %}ご契約{% endif %}
        {%- if one_label %} <small>{{ <line_label line={first_line}/> }}</small>{% else %}・区分{% endif %}
      </th>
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
        {% if discounted %}<th>割引前{% if untaxed %}<br/><small>税込</small>{% endif %}</th>{% endif %}
        {% if has_discount_column %}<th>割引</th>{% endif %}
        {% if untaxed %}<th>今月<br/><small>税抜</small></th>{% endif %}
        <th>今月<br/><small>{% if untaxed %}税込{% else %}適用単価{% endif %}</small></th>
        {% if compared %}
          <th>前月<br/><small>{% if first_month %}参考値{% elif untaxed %}税込{% else %}適用単価{% endif %}</small></th>
          <th>前月差</th>
        {% endif %}
      {% endif %}
    </head>

    {% for group in groups %}
      {% if by_area %}<group>{{ group.area or "その他" }}</group>{% endif %}
      {% for tariff in [tariffs[at] for at in group.tariffs] %}
        {% set is_headed = by_tariff and (may_break or tariff.lines | length > 1 or tariffs | length == 1) %}
        {% if by_tariff %}
          <group>{% if is_headed and (tariffs | length > 1 or tariff.name != name) %}{{ tariff.short_name }}{% endif %}</group>
        {% endif %}
        {% for line in tariff.lines %}
          <tr>
            <th>
              {% if is_headed or (by_area and not tariff.plan) %}
                {{ <line_heading line={line}/> }}
              {% else %}
                {{ tariff.plan if by_area else tariff.short_name }}
                {%- if not one_label %} <small>{{ <line_label line={line}/> }}</small>{% endif %}
              {% endif %}
            </th>
            {% if discounted %}<td>{{ <if_any id={line.before_subsidy} unit={unit}/> }}</td>{% endif %}
            {% if has_discount_column %}<td>{{ <if_any id={line.subsidy} unit={unit}/> }}</td>{% endif %}
            {% if untaxed %}<td strong="true">{{ <if_any id={line.before_tax} unit={unit}/> }}</td>{% endif %}
            <td strong="true"><n id="{{ line.price }}" unit="{{ unit }}"/></td>
            {% for column in past_months %}
              <td>{{ <earlier_price line={line} suffix={column.suffix} unit="" change={false}/> }}</td>
            {% endfor %}
            {% if compared %}
              <td>{{ <earlier_price line={line} suffix=".previous" unit="円" change={false}/> }}</td>
              <td>{{ <earlier_price line={line} suffix=".previous" unit="円" change={true}/> }}</td>
            {% endif %}
          </tr>
        {% endfor %}
      {% endfor %}
    {% endfor %}
  </table>
{% endif %}

<list style="notes">
  {% if across %}
    <item>単位は円です。{% if discounted %}「割引前」とある行を除き、割引後の単価です。{% endif %}</item>
  {% elif months %}
    <item>各月の欄は{% if discounted %}割引後の{% endif %}適用単価（円）で、左端が{{ month }}です。</item>
  {% endif %}
  {% set joining = [tariff.short_name for tariff in tariffs if tariff.joins] %}
  {% if joining %}<item>{{ joining | join(sep="、") }}は、今月分から掲載しています。</item>{% endif %}
</list>
