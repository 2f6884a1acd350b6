{# The table of unit prices: each term and the total, with a column for each set in which they can differ.
   The includer sets:
     shown_rows  the rows to print
     with_net    whether to add a column for the fuel price after subsidy
     opening     whether the table may break across pages #}

{# The widths, the head and each line go through the columns in the same order. #}
{% set widths %}
  {% for term in terms %}
    {% for set in term.columns %}
      {{ 11 if term.column | length < 11 else 15 }}
    {% endfor %}
    {% if term.id == "subsidy" and with_net %}13{% endif %}
  {% endfor %}
  {% for set in total.columns %}
    12
    {% if tax %}12{% endif %}
  {% endfor %}
  {% if show_changes %}11{% endif %}
  {% if per_kw_terms %}15{% endif %}
{% endset %}

<table widths="* {{ widths }}" split="{{ opening }}">
  <head>
    <th>区分</th>
    {% for term in terms %}
      {% set tax_note = "" if not tax or term.id == "tax" else ("税込" if term.id == "subsidy" else "税抜") %}
      {% for set in term.columns %}
        {% set notes = [note for note in [set.label, tax_note] if note] %}
        {{ <column name={term.column} note={notes | join(sep="・")}/> }}
      {% endfor %}
      {% if term.id == "subsidy" and with_net %}
        {% set notes = [note for note in [main_label, "参考"] if note] %}
        {{ <column name={labels.column["fuel-net"]} note={notes | join(sep="・")}/> }}
      {% endif %}
    {% endfor %}
    {% set total_head = "小計" if is_subtotal else total.column %}
    {% for set in total.columns %}
      {% set whose = set.label or ("" if is_subtotal else "合計") %}
      {% for tax_note in (["税込", "税抜"] if tax else [""]) %}
        {% set notes = [note for note in [whose, tax_note] if note] %}
        {{ <column name={total_head} note={notes | join(sep="・")}/> }}
      {% endfor %}
    {% endfor %}
    {% if show_changes %}
      {% set notes = [note for note in [total.columns[0].label, "参考" if first_month else ""] if note] %}
      {{ <column name="前月差" note={notes | join(sep="・")}/> }}
    {% endif %}
    {% for term in per_kw_terms %}
      {% for set in term.columns %}
        {% set notes = [note for note in [set.label, "別途・月額"] if note] %}
        {{ <column name={term.column} note={notes | join(sep="・")}/> }}
      {% endfor %}
    {% endfor %}
  </head>

  {% for row in shown_rows %}
    {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
    <tr>
      <th>{{ row.label }}{% if row.remark %}<br/><small>{{ row.remark }}</small>{% endif %}</th>
      {% for term in terms %}
        {% for set in term.columns %}
          {% if row.id in (term?.replaced_in or []) %}
            <td>－</td>
          {% else %}
            <td><n id="{{ row.id }}.{{ term.id }}{{ set.suffix }}" unit="円" none="－"/></td>
          {% endif %}
        {% endfor %}
        {% if term.id == "subsidy" and with_net %}
          <td><n id="{{ row.id }}.fuel-net" unit="円" none="－"/></td>
        {% endif %}
      {% endfor %}
      {% for set in total.columns %}
        <td strong="true"><n id="{{ row.id }}.total{{ set.suffix }}" unit="円"/></td>
        {% if tax %}
          <td><n id="{{ row.id }}.before-tax{{ set.suffix }}" unit="円" none="－"/></td>
        {% endif %}
      {% endfor %}
      {% if show_changes %}
        <td>
          <n id="{{ row.id }}.total.change" signed="true" unit="円" or="－"/>
          {% if row.whose and total.columns | length == 1 %}<br/><small>{{ row.whose }}</small>{% endif %}
        </td>
      {% endif %}
      {% for term in per_kw_terms %}
        {% for set in term.columns %}
          <td strong="true"><n id="{{ row.id }}.{{ term.id }}{{ set.suffix }}" unit="円/kW" none="－"/></td>
        {% endfor %}
      {% endfor %}
    </tr>
  {% endfor %}
</table>
