{# Components that put one of the statements of `told` into a sentence. Templates call them by name, without including this file. #}

{# A subsidy, a charge per kW or the levy that starts, changes or ends. #}
{% component rate_change(statement) %}
  {% set rate = statement.fact %}
  {% set per = "1kWあたり月額" if rate.kind == "charge" else "1kWhあたり" %}
  {% set what = rate.name ~ "による割引" if rate.kind == "subsidy" else rate.name %}
  {{ <for_whom scope={statement.scope}/> }}
  {% if rate.turn == "starts" %}
    今月から{{ what }}（{{ per }}<n id="{{ rate.now }}" unit="円"/>）が始まります。
  {% elif rate.turn == "ends" %}
    {{ what }}（{{ per }}<n id="{{ rate.before }}" unit="円"/>）は、前月分で終了しました。
  {% else %}
    {{ what }}が、今月から{{ per }}<n id="{{ rate.now }}" unit="円"/>に
    {% if rate.kind == "subsidy" %}
      {{ "増えます" if rate.turn == "rises" else "減ります" }}
    {% elif rate.is_discount %}
      変わります
    {% else %}
      {{ "上がります" if rate.turn == "rises" else "下がります" }}
    {% endif %}
    （前月は<n id="{{ rate.before }}" unit="円"/>）。
  {% endif %}
{% endcomponent rate_change %}

{# A cap that came, went, moved, or began or ceased to bind. #}
{% component cap_change(statement) %}
  {% set cap = statement.fact %}
  {{ <for_whom scope={statement.scope}/> }}
  {% if cap.turn == "starts" %}
    今月から{{ cap.name }}に上限を設けました。
  {% elif cap.turn == "ends" %}
    今月から{{ cap.name }}の上限を廃止しました。価格が高騰したときは、これまでの上限をこえて単価が上がります。
  {% elif cap.turn == "rises" %}
    今月から{{ cap.name }}の上限を引き上げました。
  {% elif cap.turn == "falls" %}
    今月から{{ cap.name }}の上限を引き下げました。
  {% elif cap.turn == "binds" %}
    今月は{{ cap.name }}が上限に達しました。
  {% else %}
    前月は上限で止まっていた{{ cap.name }}が、今月は上限の範囲内に戻りました。
  {% endif %}
{% endcomponent cap_change %}

{# The terms that have a cap, or have none. #}
{% component cap_note(statement) %}
  {% set caps = statement.fact %}
  {{ <for_whom scope={statement.scope}/> }}{{ caps.names | join(sep="と" if caps.names | length == 2 else "、") }}
  {% if caps.binds %}
    は上限に達しているため、上限で算定しています。
  {% elif caps.exists %}
    には上限があります。
  {% else %}
    には上限がありません。
  {% endif %}
{% endcomponent cap_note %}

{# A subsidy that pays this month. #}
{% component subsidy_note(statement, month) %}
  {% set subsidy = statement.fact %}
  {{ <for_whom scope={statement.scope}/> }}
  {{ subsidy.name }}{% if subsidy.months %}（{{ subsidy.months }}）{% endif %}により、
  {{ month }}は1kWhあたり<n id="{{ subsidy.now }}" unit="円"/>を割り引きます。
{% endcomponent subsidy_note %}

{% component levy_note(statement) %}
  {{ <for_whom scope={statement.scope}/> }}
  このほかに、再生可能エネルギー発電促進賦課金（<n id="{{ statement.fact.now }}" unit="円/kWh"/>）を申し受けます。
{% endcomponent levy_note %}

{# The items of a list of notes on second sets: the supplier's own words, and what a new set is compared with. #}
{% component set_notes(told) %}
  {% for statement in told.notes %}
    <item>{% if statement.scope %}{{ statement.scope }}：{% endif %}{{ statement.fact }}</item>
  {% endfor %}
  {% for statement in told.compared_with %}
    <item>{{ <for_whom scope={statement.scope}/> }}前月の「{{ statement.fact }}」の単価と比べています。</item>
  {% endfor %}
{% endcomponent set_notes %}

{# The items on the subsidies that pay this month. The last of each programme gives its address. #}
{% component subsidy_notes(told, month) %}
  {% for statement in told.subsidies %}
    {% set url = statement.fact.url %}
    {% set is_last = not [later for later in told.subsidies[loop.index:] if later.fact.url == url] %}
    <item>
      {{ <subsidy_note statement={statement} month={month}/> }}
      {% if loop.last and told.subsidises_deemed_use %}定額の区分の割引額は、その区分のご使用量とみなす電力量から求めます。{% endif %}
      {% if url and is_last %}詳しくは <a href="{{ url }}">{{ url }}</a> をご覧ください。{% endif %}
    </item>
  {% endfor %}
{% endcomponent subsidy_notes %}

{# One item on all the caps. #}
{% component cap_notes(told) %}
  {% if told.caps %}
    <item>{% for statement in told.caps %}{{ <cap_note statement={statement}/> }}{% endfor %}</item>
  {% endif %}
{% endcomponent cap_notes %}
