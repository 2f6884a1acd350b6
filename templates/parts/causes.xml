{# Components that say why a price moved. Templates call them by name, without including this file. #}

{# What a change is made of, as the middle of a sentence. #}
{% component because(causes) %}
  {%- set separator = "と" if causes | length == 2 else "、" %}
  {%- for cause in causes %}
    {{- cause.name }}（<n id="{{ cause.id }}" signed="true" unit="円"/>）
    {%- if not loop.last %}{{ separator }}{% endif %}
  {%- endfor %}
{%- endcomponent because %}

{# The sentence under a headline. `direction` is the sign of the change. #}
{% component why(causes, direction) %}
  <section imprint="true">
    <p>{{ <moved causes={causes} direction={direction}/> }}</p>
  </section>
{% endcomponent why %}

{# The warning in the month of a revision. `names` are the revised tariffs, or empty if it holds for all. #}
{% component revised_basis(names) %}
  <p style="alert">
    {% if names %}{{ names | join(sep="、") }}は、{% endif %}
    今月から調整単価の算定の基準を見直しました。
    前月の単価とは基準が異なるため、単価の差は電気料金の増減と一致しないことがあります。
  </p>
{% endcomponent revised_basis %}
