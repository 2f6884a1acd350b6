{# The first part of the review sheet, which is enough to sign. The includer sets nothing.
   `<n id="=AMOUNT"/>` prints an amount of `summary`. -#}
<list style="notes">
  {% for group in baselines %}
    <item>
      {% if baselines | length > 1 %}{{ <review_notices notices={group.notices}/> }}{% if group.baseline == "none" %}には、{% else %}の{% endif %}{% endif %}
      {% if group.baseline == "published" %}
        「前回」は、{{ group.against }}の公表版（{{ group.published_on }}、第{{ group.edition }}版）です。
      {% elif group.baseline == "recomputed" %}
        「前回」は、現在の入力から再計算した{{ group.against }}です（公表版がありません）。
      {% else %}
        比べられる{{ group.against }}のお知らせがありません。下書きの全体をご確認ください。
      {% endif %}
    </item>
  {% endfor %}
  {% if staying %}
    <item>{% for name in staying %}「{{ name }}」{% endfor %}は公表済みのままで、今回の承認の対象ではありません。</item>
  {% elif not code %}
    <item>新たに公表するものがないため、確認コードはありません。</item>
  {% endif %}
</list>
{% if lacks_reason %}
  <p style="alert">公表済みのお知らせの訂正を含みます。この確認コードでは承認できません。訂正の理由を入れて、確認票を作り直してください。</p>
{% endif %}

{% for notice in notices %}
  {% for reason in notice.withdrawals %}
    <p style="alert">「{{ notice.name }}」には、先に取り下げたことと、その理由が載ります：{{ reason }}</p>
  {% endfor %}
{% endfor %}

{% if summary.corrections %}
  <section title="お客さまに伝える訂正">
    {% for told in summary.corrections %}
      <p style="alert">
        {{ <review_notices notices={told.notices}/> }}　理由：{{ told.what.reason }}
        {% for figure in told.what.figures %}
          <br/><small>
            {{ figure.label }}　訂正前 <n id="={{ figure.old or "" }}" unit="{{ figure.unit }}" or="－"/>
            　→　訂正後 <n id="={{ figure.new or "" }}" unit="{{ figure.unit }}" or="－"/>
          </small>
        {% endfor %}
      </p>
    {% endfor %}
  </section>
{% endif %}

{% if summary.doubts or summary.flags or summary.parameters or summary.rows %}
  <section title="要確認">
    {% for told in summary.doubts %}
      <p style="alert">
        {% if told.what.overridden %}確認済みとして公表した警告{% else %}入力の誤りの疑い{% endif %}：{{ told.what.problem }}
      </p>
    {% endfor %}
    <list>
      {% for flagged in summary.flags %}
        <item>
          {{ labels.flag[flagged.flag.kind] }}（{{ flagged.name }}）
          <small>
            {% for told in flagged.scopes %}
              {% if notices | length > 1 %}
                {% if told.notices | length == notices | length %}すべてのお知らせ{% else %}{{ <review_notices notices={told.notices}/> }}{% endif %}
                {% if told.what %}の{% endif %}
              {% endif %}
              {{ told.what }}{% if not loop.last %}／{% endif %}
            {% endfor %}
          </small>
        </item>
      {% endfor %}
      {% for told in summary.parameters %}
        <item>
          諸元が変わります{% if notices | length > 1 %}{{ <review_notices notices={told.notices}/> }}{% endif %}
          <small>
            {% if told.what | length > 3 %}
              　{{ told.what | length }}件（確認票の詳細をご覧ください）
            {% else %}
              {% for change in told.what %}　{{ change.label }} <n id="={{ change.old }}"/>→<n id="={{ change.new }}"/>{% endfor %}
            {% endif %}
          </small>
        </item>
      {% endfor %}
      {% for told in summary.rows %}
        <item>区分の{% if told.what.change == "added" %}追加{% else %}削除{% endif %}：{{ told.what.row.label }}</item>
      {% endfor %}
    </list>
  </section>
{% endif %}

{% if summary.inputs %}
  <section title="入力">
    <table widths="35 65" split="true">
      <head>
        <th>項目</th>
        <th align="left">今回（かっこ内は前回）</th>
      </head>
      {% for group in summary.inputs %}
        {% set on_a_line = 3 if group.kind == "subsidy" or (group.kind == "spot" and group.values | length > 4) else 2 %}
        {% set unit = group.values[0].unit %}
        {% set shares_unit = group.kind != "fuel" and not [value for value in group.values if value.unit != unit] %}
        <tr>
          <th>
            {% if group.kind in ["fuel", "spot"] %}
              {{ labels.entered[group.kind] }} {{ group.subject }}
            {% else %}
              {{ group.subject or labels.entered[group.kind] }}{% if shares_unit and unit %}（{{ unit }}）{% endif %}
            {% endif %}
          </th>
          <td align="left">
            {% for value in group.values %}
              {% if value.name %}{{ value.name }}&#160;{% endif %}
              <n id="={{ value.new }}" unit="{% if not shares_unit %}{{ value.unit }}{% endif %}"/>
              {% if value.old %}<small>（<n id="={{ value.old }}"/>）</small>{% endif %}
              {% if value.unconfirmed %}【未確認】{% endif %}
              {% if loop.last %}{% elif loop.index % on_a_line == 0 %}<br/>{% else %}　{% endif %}
            {% endfor %}
          </td>
        </tr>
      {% endfor %}
    </table>
    {# A source stands once, unless it is that of only some periods. #}
    <list style="notes">
      <item>
        出典　
        {% for group in summary.inputs %}
          {% set alike = [other for other in summary.inputs if other.kind == group.kind] %}
          {% set is_shared = not [other for other in alike if other.source != group.source] %}
          {% if not is_shared or group == alike[0] %}
            {% if not loop.first %}／{% endif %}
            {{ labels.entered[group.kind] }}
            {% if not is_shared %}（{{ group.subject or [value.name for value in group.values] | join(sep="、") }}）{% endif %}
            ：{{ group.source or "記載なし" }}
          {% endif %}
        {% endfor %}
      </item>
    </list>
  </section>
{% endif %}

{% if summary.prices or summary.bills %}
  <section title="適用単価">
    {% set explained = [told for told in summary.prices if [price for price in told.what if price.reason]] %}
    {% set with_reason = explained | length > 0 %}
    <table widths="46 9 9 9{% if with_reason %} 27{% endif %}" split="true">
      <head>
        <th>区分</th>
        <th>前回</th>
        <th>今回</th>
        <th>差</th>
        {% if with_reason %}<th align="left">主な理由</th>{% endif %}
      </head>
      {% for told in summary.prices %}
        {% if notices | length > 1 %}<group>{{ told.notices[0].name }}</group>{% endif %}
        {% for price in told.what %}
          <tr style="">
            <th>{{ <review_class price={price} among={told.what}/> }}</th>
            {{ <review_moved moved={price} with_reason={with_reason} absent={"後日" if price.is_later else "－"}/> }}
          </tr>
        {% endfor %}
      {% endfor %}
      {% if summary.charges %}<group>ご契約の大きさに応じた料金（円/kW）</group>{% endif %}
      {% for charge in summary.charges %}
        <tr style="">
          <th>{{ charge.name }}{% if charge.scope %}：{{ charge.scope }}{% endif %}</th>
          {{ <review_moved moved={charge} with_reason={with_reason} absent="終了"/> }}
        </tr>
      {% endfor %}
      {% if summary.bills %}<group>モデルケースの電気料金（円）</group>{% endif %}
      {% for bill in summary.bills %}
        <tr style="">
          <th>{{ bill.tariff_name }} {{ bill.plan }}</th>
          {{ <review_moved moved={bill} with_reason={with_reason} absent="－"/> }}
        </tr>
      {% endfor %}
    </table>
  </section>
{% endif %}

{% if summary.wording %}
  {# In a busy month, the sentences that restate the figures above are left to the details. #}
  {% set is_busy = summary.wording | length > 20 %}
  {% set deferred = [told for told in summary.wording if is_busy and "#" in told.what.text] %}
  <section title="文言の変更（#は数値）">
    <list style="notes">
      {% for change in ["added", "removed"] %}
        {% set mark = "【追加】" if change == "added" else "【削除】" %}
        {% set texts = [told.what.text for told in summary.wording if told.what.change == change and told not in deferred] %}
        {% for text in texts %}
          {% if "。" in text %}<item>{{ mark }}{{ text }}</item>{% endif %}
        {% endfor %}
        {# Headings and labels share a line. #}
        {% set words = [text for text in texts if "。" not in text] %}
        {% if words %}<item>{{ mark }}{{ words | join(sep="／") }}</item>{% endif %}
      {% endfor %}
      {% if deferred %}<item>このほか、数値を述べる文の変更が{{ deferred | length }}件あります（確認票の詳細をご覧ください）。</item>{% endif %}
    </list>
  </section>
{% elif [group for group in baselines if group.baseline != "none"] %}
  <p>数値・日付・変動の説明を除いて、前回から文言の変更はありません。</p>
{% endif %}
