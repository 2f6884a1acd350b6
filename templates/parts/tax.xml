{# From the headline row's price without tax to the one that is billed.
   The includer sets nothing, but includes it only where there is a `tax`. -#}
<formula>
  <term label="{{ labels.figure["row.untaxed"] }}"><n id="{{ headline.id }}.untaxed" unit="円"/></term>
  <op>×</op>
  <term label="{{ labels.figure["tax.factor"] }}"><n id="tax.factor"/></term>
  <op>＝</op>
  <term label="{{ labels.figure["row.taxed"] }}" style="result">
    <n id="{{ headline.id }}.taxed" unit="{{ headline.unit }}"/>
  </term>
</formula>

<list style="notes">
  <item>
    式は「{{ headline.title }}」の場合で、消費税率は<n id="tax.rate" unit="%"/>です。
    税込の額は、{{ <rounded kind={tax.rounding} step="0.01円"/> }}{% if tax.rounding == "ROUND" %}し{% endif %}ます。
  </item>
  {% for subsidy in subsidies %}
    {% for rate in subsidy.rates %}
      {% if rate.id ~ ".before-tax" in figures %}
        <item>
          税抜の単価からは、{{ subsidy.name }}の割引（{{ rate.voltage }}）を
          税抜に直した<n id="{{ rate.id }}.before-tax" unit="円/kWh"/>を差し引いています。
        </item>
      {% endif %}
    {% endfor %}
  {% endfor %}
</list>
