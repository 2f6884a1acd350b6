{# Components that name the customers whom a statement is true of. Templates call them by name, without including this file. #}

{# The opening of a sentence, such as 中国・四国エリアの高圧（500kW以上）では、. It is nothing where `scope` is everyone. #}
{% component for_whom(scope) %}
  {%- if scope %}{{ scope }}では、{% endif %}
{%- endcomponent for_whom %}

{# A class's row and set, in a table. With `all_per_kwh`, the head of a column gives the unit. #}
{% component class_name(class, all_per_kwh) %}
  {{- class.title | replace(from=" 1kWhにつき", to="") if all_per_kwh else class.title }}
  {%- if class.whose %}（{{ class.whose }}）{% endif %}
{%- endcomponent class_name %}
