{# One of the supplier's own formulas, step by step with this month's numbers. The includer sets:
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

<table widths="5 14 4">
  <head>
    <th>項目</th>
    <th align="left">求め方</th>
    <th>{{ month }}{% if working.trial %}<br/>での試算{% endif %}</th>
  </head>
  {% for step in working.steps %}
    <tr{% if loop.last %} style="total"{% endif %}>
      <th>{{ step.text }}</th>
      <td align="left">
        {% if step.kind == "given" %}
          定められた値
        {% elif step.kind == "series" %}
          この月に適用する値
        {% elif step.kind == "term" %}
          別に算定した単価
        {% elif step.kind == "fuel" %}
          {{ step.window }}の貿易統計の実績
        {% elif step.kind == "spot" %}
          {% if step.spot.area == labels.area.system %}
            スポット市場の{{ step.spot.area }}の平均<br/>
          {% else %}
            {{ step.spot.area }}のスポット市場価格の平均<br/>
          {% endif %}
          <small>{{ step.spot.days }}、{{ <spot_time spot={step.spot}/> }}</small>

        {% elif step.kind == "IF" %}
          {# Every case in words, and then the one that applies in numbers. #}
          {% for case in step.cases %}
            {% if case.when %}
              「{{ <words tokens={case.when}/> }}」なら {{ <words tokens={case.then}/> }}<br/>
            {% else %}
              それ以外は {{ <words tokens={case.then}/> }}<br/>
            {% endif %}
          {% endfor %}
          {% for case in step.cases %}
            {% if case.applies and case.when %}
              <small>今回は {{ <numbers tokens={case.when}/> }} なので {{ <numbers tokens={case.then}/> }}</small>
            {% elif case.applies %}
              <small>今回はどれにもあたらないので {{ <numbers tokens={case.then}/> }}</small>
            {% endif %}
          {% endfor %}

        {% elif step?.step %}
          {# A rounding to a number of decimals. #}
          {{ <words tokens={step.parts[0]}/> }}の{{ <rounded kind={step.kind} step={step.step}/> }}
          {% if step.negative and step.kind in ["ROUNDUP", "ROUNDDOWN"] %}（符号を除いて丸めます）{% endif %}

        {% else %}
          {# Any other calculation in words, and then in numbers. #}
          {% if step.kind == "arithmetic" %}
            {{ <words tokens={step.parts[0]}/> }}
            {% if step.plain and step.parts[0][0].id %}と同じ{% endif %}
          {% elif step.kind == "test" %}
            「{{ <words tokens={step.parts[0]}/> }}」にあたれば1、あたらなければ0
          {% elif step.kind == "ABS" %}
            「{{ <words tokens={step.parts[0]}/> }}」から符号を除いた値
          {% elif step.kind in ["FLOOR", "CEILING"] %}
            {{ <words tokens={step.parts[0]}/> }}を、
            {% if step.kind == "FLOOR" %}値が小さくなる{% else %}値が大きくなる{% endif %}ほうへ
            {{ <words tokens={step.parts[1]}/> }}単位に丸め
          {% else %}
            {# MAX or MIN. #}
            {% set size = "大きい" if step.kind == "MAX" else "小さい" %}
            {% for part in step.parts %}
              「{{ <words tokens={part}/> }}」{% if not loop.last %}と{% endif %}
            {% endfor %}
            {% if step.parts | length > 2 %}のうち最も{{ size }}値{% else %}の{{ size }}ほう{% endif %}
          {% endif %}
          {% if not step.plain %}
            <br/>
            <small>
              {% for part in step.parts %}
                {{ <numbers tokens={part}/> }}{% if not loop.last %} と {% endif %}
              {% endfor %}
            </small>
          {% endif %}
        {% endif %}
      </td>
      <td><n id="{{ step.id }}" unit="{% if step.cut %}…{% endif %}{{ step.unit }}" or="－"/></td>
    </tr>
  {% endfor %}
</table>

{# The values that differ by row, if they fit side by side. #}
{% if working.by_row and working.by_row | length <= 5 %}
  <table widths="* 15">
    <head>
      <th>区分</th>
      {% for column in working.by_row %}
        <th>{{ column.label }}</th>
      {% endfor %}
      <th>{{ working.name }}</th>
    </head>
    {% for row in working.rows %}
      {% set row_index = loop.index0 %}
      <tr>
        <th>{{ row.title }}</th>
        {% for column in working.by_row %}
          {% set cell = column.cells[row_index] %}
          <td><n id="{{ cell.id }}" unit="{% if cell.cut %}…{% endif %}{{ cell.unit }}" or="－"/></td>
        {% endfor %}
        <td strong="true"><n id="{{ row.price }}" unit="{{ row.unit }}"/></td>
      </tr>
    {% endfor %}
  </table>
{% endif %}

{{ <who_pays reach={working.reach}/> }}

{% set steps_of_many_cases = [step for step in working.steps if step.kind == "IF" and step.cases | length > 2] %}
<list style="notes">
  {% if steps_of_many_cases %}<item>場合分けは、上から順に見て最初にあたるものを使います。</item>{% endif %}
  {% if working.example %}<item>求め方は「{{ working.example }}」の場合です。</item>{% endif %}
  {% if working.main_label %}<item>この表は「{{ working.main_label }}」の場合です。</item>{% endif %}
  {% if working.reach.before_tax %}<item>この単価は税抜です。</item>{% endif %}
  {% if working.any_cut %}<item>「…」の付いた値は、続く桁も含めて端数のまま計算に使います。</item>{% endif %}
</list>
