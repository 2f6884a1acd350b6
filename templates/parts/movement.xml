{# The sentences on how a headline price moved, for the main prices and for each second set. The includer sets:
     moving  the tariff: its `headline`, `headline_for`, `causes`, `rows_move_apart` and `set_changes`
     prefix  what its figures' ids start with -#}
{% set total_id = prefix ~ moving.headline.id ~ ".total" %}
{% if moving.causes is not none %}
  {% set row_name = "「" ~ moving.headline.title ~ "」" if moving.rows_move_apart else "" %}
  {% set between = "の" if moving.headline_for and row_name else "" %}
  {% set whose = (moving.headline_for or "") ~ between ~ row_name %}
  {% set direction = figures[total_id ~ ".change"] %}
  {% if whose %}
    <section imprint="true">
      <p>{{ whose }}では、{{ <moved causes={moving.causes} direction={direction}/> }}</p>
    </section>
  {% else %}
    {{ <why causes={moving.causes} direction={direction}/> }}
  {% endif %}
{% endif %}
{% for change in moving.set_changes %}
  {# The row is named, or 500kW以上 would seem to speak of the extra-high row too. #}
  {% set named = {...change, "label": change.label ~ "の「" ~ moving.headline.title ~ "」"} %}
  {{ <set_change change={named} id={total_id ~ change.suffix} unit={moving.headline.unit}/> }}
{% endfor %}
{% if first_month and moving.causes is not none %}
  {{ <first_month_note/> }}
{% endif %}
