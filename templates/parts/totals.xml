{# Each term and the total, for `shown_rows`. `with_net` adds the fuel price after subsidy. -#}
<table widths="*{% for term in terms %}{% for each in term.columns %} {{ 11 if term.column | length < 11 else 15 }}{% endfor %}{% if term.id == "subsidy" and with_net %} 13{% endif %}{% endfor %}{% for each in total.columns %} 12{% if tax %} 12{% endif %}{% endfor %}{% if show_changes %} 11{% endif %}{% if per_kw_terms %} 15{% endif %}" split="{{ opening }}">
  <head>
    <th>区分</th>
    {% for term in terms %}
      {% for each in term.columns %}{{ <column name={term.column} note={each.label or ("税抜" if tax and term.id not in ["tax", "subsidy"] else "")}/> }}{% endfor %}
      {% if term.id == "subsidy" and with_net %}{{ <column name={labels.column["fuel-net"]} note="参考"/> }}{% endif %}
    {% endfor %}
    {% for each in total.columns %}
      {{ <column name={total.column} note={(each.label or "合計") ~ ("・税込" if tax else "") if not later_terms else (each.label or "小計")}/> }}
      {% if tax %}{{ <column name={total.column} note={(each.label or "合計") ~ "・税抜"}/> }}{% endif %}
    {% endfor %}
    {% if show_changes %}{{ <column name="前月差" note={total.columns[0].label or ""}/> }}{% endif %}
    {% for term in per_kw_terms %}{% for each in term.columns %}{{ <column name={term.column} note={each.label or "別途・月額"}/> }}{% endfor %}{% endfor %}
  </head>
  {% for row in shown_rows %}
  {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
  <tr>
    <th>{{ row.label }}{% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}</th>
    {% for term in terms %}
      {% for column in term.columns %}<td>{% if row.id in (term?.replaced_in or []) %}－{% else %}<n id="{{ row.id }}.{{ term.id }}{{ column.suffix }}" unit="円" none="－"/>{% endif %}</td>{% endfor %}
      {% if term.id == "subsidy" and with_net %}<td><n id="{{ row.id }}.fuel-net" unit="円" none="－"/></td>{% endif %}
    {% endfor %}
    {% for column in total.columns %}
      <td strong="true"><n id="{{ row.id }}.total{{ column.suffix }}" unit="円"/></td>
      {% if tax %}<td><n id="{{ row.id }}.before-tax{{ column.suffix }}" unit="円" none="－"/></td>{% endif %}
    {% endfor %}
    {% if show_changes %}<td><n id="{{ row.id }}.total.change" signed="true" unit="円" or="－"/></td>{% endif %}
    {% for term in per_kw_terms %}{% for column in term.columns %}<td strong="true"><n id="{{ row.id }}.{{ term.id }}{{ column.suffix }}" unit="円/kW" none="－"/></td>{% endfor %}{% endfor %}
  </tr>
  {% endfor %}
</table>
