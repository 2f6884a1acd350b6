{# What a customer asks first: this month's price, its change and the reason, and a typical bill.
   The includer sets nothing. -#}
{% set total_id = headline.id ~ ".total" %}
{% set subsidy_id = headline.id ~ ".subsidy" %}
<cards>
  <card label="{{ month }}の{{ total_name }}">
    <value><n id="{{ total_id }}"/><small>{{ headline.unit }}</small></value>
    <note>
      {{ headline.title }}
      {% if headline_for %}（{{ headline_for }}）{% endif %}
      {% if subsidy_id in figures and figures[subsidy_id] != 0 %}、割引後{% endif %}
      {% if tax %}、税込{% endif %}
      {% for row in [row for row in rows if row.id == headline.id and row.remark and not row.note] %}
        <br/>{{ row.remark }}
      {% endfor %}
      {% for term in later_terms %}
        <br/>{{ term.name }}を除く
      {% endfor %}
      {% for term in per_kw_terms %}
        {% if headline.id ~ "." ~ term.id in figures %}
          <br/>ほかに{{ term.name }} <n id="{{ headline.id }}.{{ term.id }}" unit="円/kW"/>
        {% endif %}
      {% endfor %}
    </note>
  </card>

  {% if total_id ~ ".change" in figures %}
    <card label="前月との差{% if first_month %}（参考）{% endif %}">
      <value><n id="{{ total_id }}.change" signed="true"/><small>{{ headline.unit }}</small></value>
      <note>
        {{ previous_month }}{% if first_month %}の参考値{% endif %}は <n id="{{ total_id }}.previous" unit="{{ headline.unit }}"/>
      </note>
    </card>
  {% endif %}

  {% if bill %}
    <card label="モデルケースの電気料金">
      {% if bill.in_ten_thousands %}
        <value><n id="bill.total-man"/><small>万円</small></value>
      {% else %}
        <value><n id="bill.total"/><small>円</small></value>
      {% endif %}
      <note>
        {{ bill.plan }}、
        {% if "bill.contract" in figures %}
          <n id="bill.contract" unit="{{ bill.per | replace(from="10", to="") }}"/>、
        {% endif %}
        <n id="bill.kwh" unit="kWh"/>
        {% for account in told.bills %}{% if account.whose %}（{{ account.whose }}）{% endif %}{% endfor %}
        {% if "bill.total.change" in figures %}
          <br/>前月との差{% if first_month %}（参考）{% endif %} <n id="bill.total.change" signed="true" unit="円"/>
        {% endif %}
        {% if new_customer %}
          <br/>今月からモデルケースを改めました
          {% if "bill.total.change" in figures %}。差は、前月も同じ条件として計算しています{% endif %}
        {% endif %}
      </note>
    </card>
  {% endif %}
</cards>

{# A copied-out `movement.xml` reads these. #}
{% set prefix = "" %}
{% set moving = {
  "headline": headline,
  "headline_for": headline_for,
  "causes": causes,
  "rows_move_apart": rows_move_apart,
  "set_changes": set_changes,
} %}
{% if not omit.causes %}
  {% include "parts/movement.xml" %}
{% elif first_month and causes is not none %}
  {{ <first_month_note/> }}
{% endif %}
{% for account in [account for account in told.bills if account.movement and account.movement.causes is not none] %}
  <section imprint="true">
    <p>{{ <bill_reason bill={account}/> }}</p>
  </section>
{% endfor %}

{% include "parts/changes.xml" %}

{% if new_rates %}
  <p style="alert">
    今月から{{ bill.plan }}の料金単価を見直しました。
    {% if "bill.total.change" in figures %}電気料金の前月との差には、その分も含みます。{% endif %}
  </p>
{% endif %}

{% if later_terms %}
  <p style="alert">
    {% for term in later_terms %}
      {{ term.name }}{% if not loop.last %}と{% endif %}
    {% endfor %}
    は、決まりしだい別にお知らせします。
    {% if later_terms_add_up %}それを加えた単価が適用単価になります{% else %}ご請求には、それも反映します{% endif %}。
  </p>
{% endif %}
