{# An overview's model bills, as one table. The includer sets nothing. -#}
{% if told.bills %}
  {% set compared_bills = [bill for bill in told.bills if bill.movement] %}
  {% set explained_bills = [bill for bill in compared_bills if bill.movement.main_cause is not none] %}
  <section title="モデルケースの電気料金" whole="true">
    <table style="classes" widths="{{ 8 if plan else 22 }} 46 14{% if compared_bills %} 13{% endif %}{% if explained_bills %} 21{% endif %}">
      <head>
        <th>{{ "エリア" if plan else "ご契約" }}</th>
        <th align="left">モデルケース</th>
        <th>電気料金</th>
        {% if compared_bills %}<th>前月差{% if first_month %}<br/><small>（参考）</small>{% endif %}</th>{% endif %}
        {% if explained_bills %}<th>主な理由</th>{% endif %}
      </head>
      {% for bill in told.bills %}
        <tr>
          <th>{{ bill.tariff_name | replace(from="エリア", to="") if plan else bill.tariff_name }}</th>
          <td align="left">
            {{ bill.plan }}、{% if bill.voltage %}{{ bill.voltage }}、{% endif %}
            {% if bill.prefix ~ "bill.contract" in figures %}
              <n id="{{ bill.prefix }}bill.contract" unit="{{ bill.per | replace(from="10", to="") }}"/>、
            {% endif %}
            <n id="{{ bill.prefix }}bill.kwh" unit="kWh"/>{% if bill.whose %}（{{ bill.whose }}）{% endif %}
          </td>
          <td strong="true"><n id="{{ bill.total }}" unit="円"/></td>
          {% if compared_bills %}
            <td>{% if bill.movement %}<n id="{{ bill.movement.change }}" signed="true" unit="円"/>{% else %}－{% endif %}</td>
          {% endif %}
          {% if explained_bills %}
            <td>{{ bill.movement.causes[bill.movement.main_cause].name if bill in explained_bills else "－" }}</td>
          {% endif %}
        </tr>
      {% endfor %}
    </table>
    <list style="notes">
      <item>1か月の電気料金（税込）です。前月差は、前月も同じ条件でお使いになったとして計算しています。</item>
      {% for bill in [bill for bill in told.bills if bill.new_rates] %}
        <item>{{ bill.tariff_name }}の{{ bill.plan }}は、今月から料金単価を見直しました。</item>
      {% endfor %}
      {% set renewed = [bill.tariff_name for bill in told.bills if bill.new_customer] %}
      {% if renewed %}<item>{{ renewed | join(sep="、") }}は、今月からモデルケースを改めました。</item>{% endif %}
    </list>
  </section>
{% endif %}
