{# Components that print one of a working's `equations`. Templates call them by name, without including this file.
   Those for a piece of a line print no line breaks, since a line break would swallow the space before a sign. #}

{# The equation of the price: the formula or its cases, the gauge of a band, and the calculation in a box.
   `when` names the month. #}
{% component price_equation(equation, when) %}
  {% if equation.cases %}
    {{ <case_table equation={equation}/> }}
    {% if equation.gauge %}{{ <band_gauge equation={equation}/> }}{% endif %}
  {% else %}
    <p style="lead">
      {{ equation.result.text }} ＝ {{ <words tokens={equation.formula}/> }}{{ <last_rounding equation={equation}/> }}
    </p>
  {% endif %}
  <formula>
    {% if not equation.plain %}
      {{ <labelled_numbers tokens={equation.formula}/> }}
      <op>＝</op>
    {% endif %}
    <term label="{{ when }}の単価" style="result">{{ <worked_value figure={equation.result}/> }}</term>
  </formula>
{% endcomponent price_equation %}

{# The equation of a value on the way to the price, on one line under its cases. #}
{% component side_equation(equation) %}
  {% if equation.cases %}{{ <case_table equation={equation}/> }}{% endif %}
  {% if equation.known or not equation.cases %}
    <p style="lead">
      {{ equation.result.text }}
      {%- if not equation.cases %} ＝ {{ <words tokens={equation.formula}/> }}{% endif %}
      {%- if equation.known %}
        {%- set has_names = [token for token in equation.formula if token.id] %}
        {%- if not equation.plain and (has_names or equation.cases) %} ＝ {{ <numbers tokens={equation.formula}/> }}{% endif %}
        {{- " ＝ " }}{{ <worked_value figure={equation.result}/> }}
      {%- endif %}
      {{- <last_rounding equation={equation}/> }}
    </p>
  {% endif %}
{% endcomponent side_equation %}

{# Each case with its formula, and this month's marked. #}
{% component case_table(equation) %}
  <table widths="1 1">
    <head>
      <th>{% if equation.subject %}{{ <words_with_values tokens={equation.subject}/> }}{% else %}条件{% endif %}</th>
      <th align="left">{{ equation.result.text }}{{ <last_rounding equation={equation}/> }}</th>
    </head>
    {% for case in equation.cases %}
      {% set is_marked = case.applies and equation.known %}
      <tr{% if is_marked %} style="total"{% endif %}>
        <th>{{ <case_name case={case}/> }}{% if is_marked %}【今回】{% endif %}</th>
        <td align="left">{{ <words tokens={case.then}/> }}</td>
      </tr>
    {% endfor %}
  </table>
{% endcomponent case_table %}

{% component case_name(case) %}
  {% if case.when %}
    {{ <words tokens={case.when}/> }} の場合
  {% elif case.from or case.to %}
    {% if case.from %}
      {{ <words_with_values tokens={case.from.edge}/> }}
      {% if case.to %}
        {% if case.from.included %}以上で、{% else %}を上回り、{% endif %}
      {% else %}
        {% if case.from.included %}以上の{% else %}を上回る{% endif %}
      {% endif %}
    {% endif %}
    {% if case.to %}
      {{ <words_with_values tokens={case.to.edge}/> }}{% if case.to.included %}以下の{% else %}を下回る{% endif %}
    {% endif %}
    場合
  {% else %}
    それ以外の場合
  {% endif %}
{% endcomponent case_name %}

{# Where the month's value lies among the edges. A zone claims no sign, since that depends on the formula. #}
{% component band_gauge(equation) %}
  {% set subject = equation.subject[0] %}
  <gauge alt="{{ subject.text }}と、基準との位置関係">
    <mark at="{{ subject.id }}">今回 {{ <worked_value figure={subject}/> }}</mark>
    {% for case in equation.cases %}
      <zone>
        {% if case.is_zero %}
          調整なし
        {% elif loop.first %}
          下回る場合
        {% elif loop.last %}
          上回る場合
        {% else %}
          範囲内
        {% endif %}
      </zone>
      {% if case.to %}
        {% set edge = case.to.edge[0] %}
        {# A long name would run into the next edge's on a phone. #}
        <edge at="{{ edge.id }}">{% if edge.text | length <= 4 %}{{ edge.text }} {% endif %}{{ <short_value figure={edge}/> }}</edge>
      {% endif %}
    {% endfor %}
  </gauge>
{% endcomponent band_gauge %}

{# How the result is rounded, in brackets, if it is. #}
{% component last_rounding(equation) %}
  {%- if equation.rounding %}
    {%- set rounding = equation.rounding %}
    {%- set yen = "円" if rounding.is_number and equation.result.unit is starting_with(pat="円") else "" %}
    {%- set may_be_negative = rounding.negative or equation.cases -%}
    （{% if may_be_negative and rounding.kind in ["ROUNDUP", "ROUNDDOWN"] %}符号を除いて{% endif %}
    {{- <rounded kind={rounding.kind} step={rounding.step ~ yen}/> }}）
  {%- endif %}
{%- endcomponent last_rounding %}

{# The terms of a formula's box: each number under its name. #}
{% component labelled_numbers(tokens) %}
  {% for token in tokens %}
    {% if token.id %}
      {% set bracketed = token.negative and not loop.first %}
      {% set is_percent = not loop.last and tokens[loop.index]?.percent_sign %}
      <term label="{{ token.text }}">
        {% if bracketed %}（{% endif %}
        {{ <short_value figure={token}/> }}{% if is_percent %}%{% endif %}
        {% if bracketed %}）{% endif %}
      </term>
    {% elif not token?.percent_sign %}
      <op>{{ token.text | trim }}</op>
    {% endif %}
  {% endfor %}
{% endcomponent labelled_numbers %}

{# A formula in its names, each with its value in brackets. #}
{% component words_with_values(tokens) %}
  {%- for token in tokens %}
    {%- if token.id %}
      {%- set is_percent = not loop.last and tokens[loop.index]?.percent_sign %}
      {{- token.text }}（{{ <short_value figure={token}/> }}{% if is_percent %}%{% endif %}）
    {%- elif not token?.percent_sign %}
      {{- token.text }}
    {%- endif %}
  {%- endfor %}
{%- endcomponent words_with_values %}

{# A figure with its unit. #}
{% component worked_value(figure) -%}
  <n id="{{ figure.id }}" unit="{% if figure.cut %}…{% endif %}{{ figure.unit }}" or="－"/>
{%- endcomponent worked_value %}

{# A figure within a calculation, where 円 is the only unit. #}
{% component short_value(figure) %}
  {{- <worked_value figure={ {...figure, "unit": "円" if figure.unit is starting_with(pat="円") else ""} }/> }}
{%- endcomponent short_value %}
