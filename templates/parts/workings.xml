{# A section for each term, on how it works. The includer sets:
     island_gauge  whether the island term has a diagram too, where it follows the fuel term -#}
{% set brief = false %}

{% for scheme in schemes %}
  {% set scheme_name = "離島ユニバーサルサービス調整" if scheme.id == "island" else "燃料費調整" %}
  <section title="{{ scheme_name }}の仕組み" whole="true">
    {% set with_gauge = loop.first or island_gauge %}
    {% include "parts/scheme.xml" %}
  </section>
{% endfor %}
{% include "parts/windows.xml" %}

{% include "parts/other-workings.xml" %}
