{# From one row's price without tax to the one that is billed.
   The includer sets nothing, but includes it only where there is a `tax`. -#}
{% set taxed_rows = [row for row in [headline, ...rows] if row.id ~ ".taxed" in figures] %}
{% set taxed_row = taxed_rows[0] if taxed_rows else headline %}

{% for term in terms %}
  {% if term.id == "tax" %}
    {% for paragraph in term.text %}
      <p style="lead">{{ paragraph }}</p>
    {% endfor %}
  {% endif %}
{% endfor %}

<formula>
  <term label="{{ labels.figure["row.untaxed"] }}"><n id="{{ taxed_row.id }}.untaxed" unit="円"/></term>
  <op>×</op>
  <term label="{{ labels.figure["tax.factor"] }}"><n id="tax.factor"/></term>
  <op>＝</op>
  <term label="{{ labels.figure["row.taxed"] }}" style="result">
    <n id="{{ taxed_row.id }}.taxed" unit="{{ taxed_row.unit }}"/>
  </term>
</formula>

<list style="notes">
  <item>
    式は「{{ taxed_row.title }}」{% if main_label %}（{{ main_label }}）{% endif %}の場合で、
    消費税率は<n id="tax.rate" unit="%"/>です。
    {% if subsidies %}式の額は、いずれも割引前です。{% endif %}
    {% set is_negative = (figures[taxed_row.id ~ ".taxed"] | default(value=0)) < 0 %}
    税込の額は、{% if is_negative and tax.rounding in ["ROUNDUP", "ROUNDDOWN"] %}符号を除いて{% endif %}
    {{ <rounded kind={tax.rounding} step="0.01円"/> }}{% if tax.rounding == "ROUND" %}し{% endif %}ます。
  </item>
  {% for subsidy in subsidies %}
    {% for rate in subsidy.rates %}
      {% if rate.id ~ ".before-tax" in figures %}
        <item>
          税抜の合計からは、{{ subsidy.name }}の割引（{{ rate.voltage }}{% if rate?.set %}、{{ rate.set }}{% endif %}）を
          税抜に直した<n id="{{ rate.id }}.before-tax" unit="円/kWh"/>を差し引いています。
        </item>
      {% endif %}
    {% endfor %}
  {% endfor %}
</list>
