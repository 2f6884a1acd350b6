{# More components on why a price moved. Templates call them by name, without including this file. #}

{# The sentence on a price and last month's. `direction` is the sign of the change. #}
{% component moved(causes, direction) %}
  {{ <story causes={causes} direction={direction} what="単価" mainly={false}/> }}
  {% if causes %}<small>（{{ <amounts causes={causes}/> }}）</small>{% endif %}。
{% endcomponent moved %}

{# How the price of a second set moved. `id` is its total, and `unit` that total's unit. #}
{% component set_change(change, id, unit) %}
  <section imprint="true">
    <p>
      {{ change.label }}の単価は<n id="{{ id }}" unit="{{ unit }}"/>
      {% if change.causes %}
        で、前月（<n id="{{ id }}.previous" unit="{{ unit }}"/>）との差は<n id="{{ id }}.change" signed="true" unit="円"/>です。
        {{ <moved causes={change.causes} direction={change.direction}/> }}
      {% elif change.causes is not none %}
        で、前月と同じです。
      {% else %}
        です。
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
