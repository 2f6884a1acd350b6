{# The values of one formula in each tariff and row that uses it. The includer sets:
     formula  one of `formulas` -#}
{% set users = [tariffs[line.tariff] for line in formula.lines] %}
{% set other_plans = [user for user in users if user.plan != users[0].plan or not user.area] %}
{% set by_area = tariffs | length > 1 and not other_plans %}
{% set taxed_lines = [line for line in formula.lines if not line.before_tax] %}
{% set per_table = 6 %}
{% set column_count = formula.columns | length %}
{% for start in range(end=formula.telling_columns | length, step_by=per_table) %}
  {% set positions = formula.telling_columns[start:start + per_table] %}
  {# A column's unit stands in its head, unless its lines have several. #}
  {% set_global units = [] %}
  {% for at in positions %}
    {% set found = [line.cells[at].unit for line in formula.lines if line.cells[at]] | unique %}
    {% set_global units = [...units, found[0] if found | length == 1 else none] %}
  {% endfor %}
  {% set shares = [17 if at + 1 == column_count else 13 for at in positions] %}
  <table widths="{{ 22 if positions | length > 4 else 40 }} {{ shares | join(sep=" ") }}">
    <head>
      <th>{% if by_area %}エリア{% elif tariffs | length > 1 %}ご契約{% else %}区分{% endif %}</th>
      {% for at in positions %}
        {% set untaxed = at + 1 == column_count and not taxed_lines %}
        {% set remarks = [remark for remark in [units[loop.index0], "税抜" if untaxed else ""] if remark] %}
        <th>
          {{ formula.columns[at] }}
          {% if remarks %}<br/><small>（{{ remarks | join(sep="、") }}）</small>{% endif %}
        </th>
      {% endfor %}
    </head>
    {% for line in formula.lines %}
      {% set user = tariffs[line.tariff] %}
      {% set whose = line.set or user.term_sets[0].label %}
      {% set label = {"title": line.title or "", "note": line.note, "charge": none, "whose": whose} %}
      <tr>
        <th>
          {% if tariffs | length == 1 %}
            {{ <line_label line={label}/> }}
          {% else %}
            {{ user.area if by_area else user.short_name }}
            {%- if label.title or label.whose %} <small>{{ <line_label line={label}/> }}</small>{% endif %}
          {% endif %}
          {% if not line.in_total and not formula.working.per_kw %}<br/><small>合計には含みません</small>{% endif %}
        </th>
        {% for at in positions %}
          {% set cell = line.cells[at] %}
          {% set is_price = at + 1 == column_count %}
          <td strong="{{ is_price }}">
            {% if cell %}
              {% set unit = cell.unit if units[loop.index0] is none else "" %}
              <n id="{{ cell.id }}" unit="{% if cell.cut %}…{% endif %}{{ unit }}" or="－"/>
              {%- if is_price and line.before_tax and taxed_lines %} <small>税抜</small>{% endif %}
              {% if cell.spot_area %}<br/><small>{{ cell.spot_area }}</small>{% endif %}
            {% else %}
              －
            {% endif %}
          </td>
        {% endfor %}
      </tr>
    {% endfor %}
  </table>
{% endfor %}

<list style="notes">
  {% if formula.own_spot and tariffs | length > 1 %}
    <item>スポット市場価格は、ことわりのない限り、それぞれのエリアのものです。</item>
  {% endif %}
  {% if formula.common %}<item>{{ formula.common | join(sep="、") }}は、どの行でも同じ値です。</item>{% endif %}
  {% set cut_lines = [line for line in formula.lines if [at for at in formula.telling_columns if line.cells[at]?.cut]] %}
  {% if cut_lines and not formula.working.shows_cut %}
    <item>「…」の付いた値は、続く桁も含めて端数のまま計算に使います。</item>
  {% endif %}
  {% if subsidies and not formula.working.per_kw %}
    <item>この表の単価は、{{ [subsidy.name for subsidy in subsidies] | join(sep="、") }}による割引の前のものです。</item>
  {% endif %}
</list>
