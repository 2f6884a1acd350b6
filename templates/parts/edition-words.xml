{# Components that say how an edition stands. Templates call them by name, without including this file. #}

{% component sample_warning() -%}
  これは計算と体裁を示すための見本で、電気事業者の公式なお知らせではありません。
{%- endcomponent sample_warning %}

{# `event` is one of `withdrawals`. #}
{% component withdrawal_note(event) -%}
  先に掲載したお知らせは、{{ event.date }}に取り下げました。理由：{{ event.reason }}
{%- endcomponent withdrawal_note %}

{# `event` is one of `reissues`. #}
{% component reissue_note(event) -%}
  {{ event.date }}に訂正しました：{{ event.reason }}
{%- endcomponent reissue_note %}
