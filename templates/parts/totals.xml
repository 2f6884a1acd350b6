{# Each component and the total, for `shown_rows`. `with_net` adds the fuel price after subsidy. -#}
<table widths="*{% for term in terms %}{% for each in term.columns %} {{ 15 if term.id == "island" else 11 }}{% endfor %}{% if term.id == "subsidy" and with_net %} 13{% endif %}{% endfor %} 12" split="{{ opening }}">
  <head>
    <th>区分</th>
    {% for term in terms %}
      {% for each in term.columns %}{{ <column name={term.name if term.id == "fixed" else labels.column[term.id]} note={each.label or ""}/> }}{% endfor %}
      {% if term.id == "subsidy" and with_net %}{{ <column name={labels.column["fuel-net"]} note="参考"/> }}{% endif %}
    {% endfor %}
    {% for each in total.columns %}{{ <column name={labels.column.total if terms | length > 1 else "適用単価"} note={each.label or "合計"}/> }}{% endfor %}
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
