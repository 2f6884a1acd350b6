{# The items of the list under a table of unit prices: tax, charges per kW, second sets and subsidies.
   The includer opens the list, and sets:
     note_subsidies  whether to add an item for each subsidy
     tax             to false, in a layout that prints no prices without tax -#}
{% set later_ids = [term.id for term in later_terms] if later_terms is defined else [] %}
<item>
  {% if tax %}
    「税抜」とある単価は消費税等相当額を含みません。
    {% if not later_ids %}ご請求には税込の合計を使います。{% endif %}
  {% elif "tax" in later_ids %}
    単価は消費税等相当額を含みません。
  {% else %}
    単価は消費税等相当額を含みます。
  {% endif %}
  {{ minus }}はマイナスで、電気料金から差し引きます。
</item>

{% for term in per_kw_terms %}
  <item>
    {{ term.name }}は合計に含みません。
    ご契約の大きさ1kW（10A、1kVA）あたりの月額{% if tax %}（税込）{% endif %}で、
    {% if term?.charged_to_all %}別に申し受けます。{% else %}表に単価のある区分に、別に適用します。{% endif %}
  </item>
{% endfor %}

{% for note in set_notes %}
  <item>{{ note }}</item>
{% endfor %}

{% if note_subsidies %}
  {% for subsidy in subsidies %}
    {% set paid_rates = [rate for rate in subsidy.rates if rate.id not in figures or figures[rate.id] != 0] %}
    {% if paid_rates %}
      <item>
        {{ subsidy.name }}{% if subsidy.months %}（{{ subsidy.months }}）{% endif %}により、{{ month }}は1kWhあたり
        {% for rate in paid_rates %}
          {{ rate.voltage }}{% if rate.set %}（{{ rate.set }}）{% endif %}で<n id="{{ rate.id }}" unit="円"/>
          {% if not loop.last %}、{% endif %}
        {% endfor %}
        を割り引きます。
        {% if subsidy.not_for %}「{{ subsidy.not_for | join(sep="」「") }}」は対象外です。{% endif %}
        {% if subsidy.url %}詳しくは <a href="{{ subsidy.url }}">{{ subsidy.url }}</a> をご覧ください。{% endif %}
      </item>
    {% endif %}
  {% endfor %}
{% endif %}
