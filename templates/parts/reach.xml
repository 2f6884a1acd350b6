{# Components that say how a term reaches the bill. Templates call them by name, without including this file. #}

{# A paragraph on who is billed the term, unless everybody is. `reach` is the term's own. #}
{% component who_pays(reach) %}
  {%- if reach.only_rows or reach.replacements %}
    <p style="lead">
      {% if reach.only_rows %}対象は「{{ reach.only_rows | join(sep="」「") }}」です。{% endif %}
      {% for replacement in reach.replacements %}
        {% if replacement.only_rows %}「{{ replacement.only_rows | join(sep="」「") }}」では、{% endif %}
        この単価に代えて、{{ replacement.name }}を適用します。
      {% endfor %}
    </p>
  {%- endif %}
{%- endcomponent who_pays %}
