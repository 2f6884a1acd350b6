{# Each cause's part in each class's change, where sentences would be too many. The includer sets nothing. -#}
{% if told.reason_table %}
  {% set lines = told.reason_table.lines %}
  {% set all_per_kwh = not [line for line in lines if not line.class.per_kwh] %}
  {% set names_tariffs = [line for line in lines if line.class.tariff != lines[0].class.tariff] | length > 0 %}
  {% set names_plans = [line for line in lines if line.class.plan != lines[0].class.plan] | length > 0 %}
  {% set names_rows = [line for line in lines if line.class.title != lines[0].class.title or line.class.whose] or not names_tariffs %}
  <section imprint="true">
    <table widths="{{ "34" if names_rows else "18" }} 14" split="{{ lines | length > 20 }}">
      <head>
        <th>前月差の内訳<small>（{{ "円/kWh" if all_per_kwh else "円" }}）</small></th>
        {% for cause in told.reason_table.causes %}
          <th>{{ cause }}</th>
        {% endfor %}
        <th>前月差</th>
      </head>
      {% for line in lines %}
        <tr>
          <th>
            {% if names_tariffs %}
              {% if line.class.area %}{{ line.class.area | replace(from="エリア", to="") }}　{% endif %}
              {% if line.class.plan and (names_plans or not line.class.area) %}{{ line.class.plan }}　{% endif %}
            {% endif %}
            {% if names_rows %}{{ <class_name class={line.class} all_per_kwh={all_per_kwh}/> }}{% endif %}
            {% if line.class.note and not line.class.per_kwh %}<small>（{{ line.class.note }}）</small>{% endif %}
          </th>
          {% for part in line.parts %}
            <td>{% if part %}<n id="{{ part }}" signed="true"/>{% else %}－{% endif %}</td>
          {% endfor %}
          <td strong="true"><n id="{{ line.change }}" signed="true"/></td>
        </tr>
      {% endfor %}
    </table>
  </section>
{% endif %}
