{# Each component and the total, for `shown_rows`. `with_net` adds the fuel price after subsidy. -#}
<table widths="{% if shown_rows | length > 6 and terms | length < 4 %}{% if with_net %}31{% else %}27{% endif %}{% else %}20{% endif %} 10" split="{{ opening }}">
  <head>
    <th>区分</th>
    {% for term in terms %}
      {% for column in term.columns %}<th>{{ term.name }}{% if column.label %}<br/><small>{{ column.label }}</small>{% endif %}</th>{% endfor %}
      {% if term.id == "subsidy" and with_net %}<th><small>（参考）</small>{{ labels.figure["row.fuel-net"] }}</th>{% endif %}
    {% endfor %}
    {% for column in total.columns %}
    <th>{% if terms | length > 1 %}{{ total_name }}{% else %}適用する単価{% endif %}<br/><small>{{ column.label or "合計" }}</small></th>
    {% endfor %}
  </head>
  {% for row in shown_rows %}
  {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
  <tr>
    <th>{{ row.label }}{% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}</th>
    {% for term in terms %}
      {% for column in term.columns %}<td><n id="{{ row.id }}.{{ term.id }}{{ column.suffix }}" unit="円" none="－"/></td>{% endfor %}
      {% if term.id == "subsidy" and with_net %}<td><n id="{{ row.id }}.fuel-net" unit="円"/></td>{% endif %}
    {% endfor %}
    {% for column in total.columns %}<td strong="true"><n id="{{ row.id }}.total{{ column.suffix }}" unit="円"/></td>{% endfor %}
  </tr>
  {% endfor %}
</table>
