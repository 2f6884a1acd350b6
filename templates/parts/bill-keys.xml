{# A component for the keys that tie a bill's formula to its lines. Templates call it by name, without including this file. #}

{# （ア） for the first of the ids `among`, （イ） for the second, and so on. #}
{% component bill_key(id, among) %}
  {%- set letters = "ア イ ウ エ オ カ キ ク ケ コ サ シ ス セ ソ" | split(pat=" ") %}
  {%- for other in among %}
    {%- if other == id %}（{{ letters[loop.index0] | default(value=loop.index) }}）{% endif %}
  {%- endfor %}
{%- endcomponent bill_key %}
