{# The items of the list under a table of unit prices: tax, charges per kW, second sets and subsidies.
   The includer opens the list, and sets:
     note_subsidies  whether to add an item for each subsidy
     tax             to false, in a layout that prints no prices without tax -#}
<item>
  {% if tax %}
    「税抜」とある単価は消費税等相当額を含みません。ご請求には税込の合計を使います。
  {% else %}
    単価は消費税等相当額を含みます。
  {% endif %}
  {{ minus }}はマイナスで、電気料金から差し引きます。
</item>

{% for term in per_kw_terms %}
  <item>
    {{ term.name }}は合計に含みません。
    ご契約の大きさ1kW（10A、1kVA）につき、毎月別に申し受けます{% if tax %}（税込）{% endif %}。
  </item>
{% endfor %}

{% for note in set_notes %}
  <item>{{ note }}</item>
{% endfor %}

{% if note_subsidies %}
  {% for subsidy in subsidies %}
    <item>
      {{ subsidy.name }}{% if subsidy.months %}（{{ subsidy.months }}）{% endif %}により、{{ month }}は1kWhあたり
      {% for rate in subsidy.rates %}
        {{ rate.voltage }}{% if rate.set %}（{{ rate.set }}）{% endif %}で<n id="{{ rate.id }}" unit="円"/>
        {% if not loop.last %}、{% endif %}
      {% endfor %}
      を割り引きます。
      {% if subsidy.url %}詳しくは <a href="{{ subsidy.url }}">{{ subsidy.url }}</a> をご覧ください。{% endif %}
    </item>
  {% endfor %}
{% endif %}
