{# More components on why a price moved. Templates call them by name, without including this file. #}

{# The sentence on a price and last month's. `direction` is the sign of the change. #}
{% component moved(causes, direction) %}
  {% if not causes %}
    単価は前月と同じです。
  {% elif direction == 0 %}
    {{ <because causes={causes}/> }}が打ち消し合い、単価は前月と同じです。
  {% elif direction > 0 %}
    {{ <because causes={causes}/> }}により、単価は前月より上がりました。
  {% else %}
    {{ <because causes={causes}/> }}により、単価は前月より下がりました。
  {% endif %}
{% endcomponent moved %}

{# How the price of a second set moved. `id` is its total, and `unit` that total's unit. #}
{% component set_change(change, id, unit) %}
  <section imprint="true">
    <p>
      {{ change.label }}の単価は<n id="{{ id }}" unit="{{ unit }}"/>です。
      {% if change.causes %}
        前月（<n id="{{ id }}.previous" unit="{{ unit }}"/>）との差は<n id="{{ id }}.change" signed="true" unit="円"/>で、
        {{ <because causes={change.causes}/> }}によるものです。
      {% elif change.causes is not none %}
        前月と同じです。
      {% endif %}
    </p>
  </section>
{% endcomponent set_change %}

{# Under a comparison with a month from before the notice began. #}
{% component first_month_note() %}
  <section imprint="true">
    <list style="notes">
      <item>このお知らせは今月分から始まります。前月の値は、同じ方法で計算した参考値です。</item>
    </list>
  </section>
{% endcomponent first_month_note %}
