{# The items of the list under a table of unit prices: tax, charges per kW, second sets, subsidies and caps.
   The includer opens the list, and sets:
     note_subsidies  whether to add the items on subsidies and caps
     tax             to false, in a layout that prints no prices without tax -#}
{% set later_ids = [term.id for term in later_terms] if later_terms is defined else [] %}
<item>
  {% if tax %}
    「税抜」とある単価は消費税等相当額を含みません。
    {% if not later_ids %}適用単価は税込の合計です。{% endif %}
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

{{ <set_notes told={told}/> }}

{% if note_subsidies %}
  {{ <subsidy_notes told={told} month={month}/> }}
  {{ <cap_notes told={told}/> }}
{% endif %}
