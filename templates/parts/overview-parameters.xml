{# An overview's table of parameters, with each second set under its tariff. The includer may set:
     formulas_follow  if it prints the tables of the suppliers' own formulas itself -#}
{% set_global blocks = [] %}
{% for tariff in tariffs %}
  {% set main = {...tariff, "label": tariff.term_sets[0].label, "suffix": ""} %}
  {% set sets = [{...set, "short_name": tariff.short_name} for set in tariff.set_parameters] %}
  {% set_global blocks = [...blocks, main, ...sets] %}
{% endfor %}
{% set names_windows = windows | length > 1 %}
{% include "parts/parameters.xml" %}

{% if formulas_follow is undefined %}
  {% for formula in formulas %}
    {% include "parts/overview-formula.xml" %}
  {% endfor %}
  <list style="notes">
    {{ <tax_rules taxes={taxes} count={tariffs | length}/> }}
  </list>
{% endif %}
