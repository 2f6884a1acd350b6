{# One of the supplier's own formulas, as a tariff prints it, and with this month's numbers. The includer sets:
     working  the formula, as one of `workings` -#}
{% if not working?.set %}
  {% for paragraph in working.text %}
    <p style="lead">{{ paragraph }}</p>
  {% endfor %}
{% endif %}
{% if working.per_kw %}
  <p style="lead">
    ご使用量によらない、ご契約の大きさ1kWあたりの月額です。
    {% if working.low_voltage %}10Aと1kVAは、それぞれ1kWとして計算します。{% endif %}
  </p>
{% endif %}

{# What it starts from. #}
{% set observed = [step for step in working.steps if step.kind in ["spot", "fuel"]] %}
{% set unshown_ids = [value.id for value in working.unshown] %}
{% if observed %}
  <p style="lead">
    {% for step in observed %}
      {{ step.text }}は、
      {% if step.kind == "fuel" %}
        {{ step.window }}の貿易統計の実績
      {% else %}
        {% if step.spot.area == labels.area.system %}
          スポット市場の{{ step.spot.area }}
        {% else %}
          {{ step.spot.area }}のスポット市場価格
        {% endif %}
        （{{ step.spot.days }}、{{ <spot_time spot={step.spot}/> }}）の平均
      {% endif %}
      {% if step.id in unshown_ids %}で、{{ <worked_value figure={step}/> }}{% endif %}です。
    {% endfor %}
  </p>
{% endif %}

{% if working.is_rate %}
  {% set price = working.equations[-1].result %}
  <p style="lead">{{ month }}{% if working.trial %}での試算で{% endif %}は、{{ <worked_value figure={price}/> }}です。</p>
{% else %}
  {% for equation in working.equations[:-1] %}
    {{ <side_equation equation={equation}/> }}
  {% endfor %}
  {{ <price_equation equation={working.equations[-1]} when={month ~ ("での試算" if working.trial else "")}/> }}
{% endif %}

{# The values that differ by row, if they fit side by side. #}
{% if working.by_row and working.by_row | length <= 5 %}
  {% set row_values = [] if working.is_rate else working.by_row %}
  <table widths="* 15">
    <head>
      <th>区分</th>
      {% for column in row_values %}
        <th>{{ column.label }}</th>
      {% endfor %}
      <th>{{ working.name }}</th>
    </head>
    {% for row in working.rows %}
      {% set row_index = loop.index0 %}
      <tr>
        <th>{{ row.title }}</th>
        {% for column in row_values %}
          {% set cell = column.cells[row_index] %}
          <td><n id="{{ cell.id }}" unit="{% if cell.cut %}…{% endif %}{{ cell.unit }}" or="－"/></td>
        {% endfor %}
        <td strong="true"><n id="{{ row.price }}" unit="{{ row.unit }}"/></td>
      </tr>
    {% endfor %}
  </table>
{% endif %}

{{ <who_pays reach={working.reach}/> }}

{% set observed_ids = [step.id for step in observed] %}
{% set stated = [value for value in working.unshown if value.id not in observed_ids and not working.is_rate] %}
{% set long_runs = [equation for equation in working.equations if not equation.subject and equation.cases | length > 2] %}
<list style="notes">
  {% if stated %}
    <item>
      {% for value in stated %}
        {{ value.text }}は{{ <worked_value figure={value}/> }}{% if not loop.last %}、{% endif %}
      {% endfor %}
      です。
    </item>
  {% endif %}
  {% if long_runs %}<item>条件は上から順に見て、最初にあたるものを使います。</item>{% endif %}
  {% if working.example or working.main_label %}
    <item>
      ここに示したのは、
      {% if working.main_label %}「{{ working.main_label }}」の{% endif %}
      {% if working.example %}「{{ working.example }}」の{% endif %}場合です。
    </item>
  {% endif %}
  {% if working.reach.before_tax %}<item>この単価は税抜です。</item>{% endif %}
  {% if working.shows_cut %}<item>「…」の付いた値は、続く桁も含めて端数のまま計算に使います。</item>{% endif %}
</list>
