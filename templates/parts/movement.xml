{# The sentences on how the prices of a notice of one tariff moved. The includer sets nothing. -#}
{% if told.headline %}
  {% set fact = told.headline.fact %}
  {% if fact.same_amounts and not told.headline.scope %}
    {{ <why causes={fact.amounts} direction={fact.direction}/> }}
  {% else %}
    <section imprint="true">
      <p>{{ <reason statement={told.headline} with_amounts={true}/> }}</p>
    </section>
  {% endif %}
{% endif %}
{% for statement in told.sets %}
  {% set fact = statement.fact %}
  {{ <set_change change={ {"label": statement.scope, "causes": fact.amounts, "direction": fact.direction} } id={fact.price} unit={fact.class.unit}/> }}
{% endfor %}
{% for statement in told.reasons %}
  <section imprint="true">
    <p>{{ <reason statement={statement} with_amounts={false}/> }}</p>
  </section>
{% endfor %}
{% include "parts/reason-table.xml" %}
{% if first_month and told.headline %}
  {{ <first_month_note/> }}
{% endif %}
