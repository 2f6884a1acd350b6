{# What is otherwise than last month, and for whom: the terms, the caps, the subsidies, the charges per kW and the levy.
   The includer sets nothing. -#}
{% if told.revised is not none %}
  {{ <revised_basis names={[told.revised] if told.revised else []}/> }}
{% endif %}

{% for statement in told.cap_changes %}
  <p{% if statement.fact.turn not in ["binds", "frees"] %} style="alert"{% endif %}>{{ <cap_change statement={statement}/> }}</p>
{% endfor %}

{% if told.changes | length > 3 %}
  <table widths="34 34 16 16">
    <head>
      <th>今月から変わるもの</th>
      <th align="left">対象</th>
      <th>前月</th>
      <th>今月</th>
    </head>
    {% for statement in told.changes %}
      {% set rate = statement.fact %}
      {% set unit = "円/kW" if rate.kind == "charge" else "円/kWh" %}
      <tr>
        <th>{{ rate.name }}{% if rate.kind == "subsidy" %}による割引{% elif rate.kind == "charge" %}（月額）{% endif %}</th>
        <td align="left">{{ statement.scope or "すべてのご契約" }}</td>
        <td>{% if rate.before %}<n id="{{ rate.before }}" unit="{{ unit }}"/>{% else %}なし{% endif %}</td>
        <td strong="true">{% if rate.now %}<n id="{{ rate.now }}" unit="{{ unit }}"/>{% else %}終了{% endif %}</td>
      </tr>
    {% endfor %}
  </table>
{% elif told.changes %}
  <p>
    {% for statement in told.changes %}
      {{ <rate_change statement={statement}/> }}{% if not loop.last %}<br/>{% endif %}
    {% endfor %}
  </p>
{% endif %}

{% for statement in told.decisions %}
  <p>{{ <for_whom scope={statement.scope}/> }}今月の単価は、{{ statement.fact }}を反映しています。</p>
{% endfor %}

{% for statement in told.ended_sets %}
  <p>{{ <for_whom scope={statement.scope}/> }}「{{ statement.fact }}」を分けて単価を定める取扱いは、前月分で終了しました。</p>
{% endfor %}

{% if told.later %}
  <p style="alert">{{ told.later }}の単価は、決まりしだい別にお知らせします。</p>
{% endif %}
