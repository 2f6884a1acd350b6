{# A section for each second set that is priced under other versions than the main prices.
   The includer sets nothing. -#}
{% for set in set_parameters %}
  <section title="算定の諸元（{{ set.label }}）" whole="true">
    {% set blocks = [{...set, "short_name": ""}] %}
    {% set rules = set.rules %}
    {% set names_windows = false %}
    {% if set.terms %}
      {% include "parts/parameters.xml" %}
    {% endif %}
    {% if set.tax %}
      <list style="notes">
        {{ <set_tax tax={set.tax} whose={set.label}/> }}
      </list>
    {% endif %}
  </section>
{% endfor %}
