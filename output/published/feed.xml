<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="ja">
  <id>urn:nencho:bc789b25e17096a1</id>
  <title>【見本】燃料費等調整単価のお知らせ</title>
  <author><name>見本電力</name></author>
  <updated>2025-12-26T00:00:00+09:00</updated>
  <link rel="self" href="feed.xml"/>
  <link href="index.html"/>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-free-low:2026-02:1</id>
    <title>【見本】2026年2月分 九州 低圧（電気供給条件・需給契約条件）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-free-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-free-low/2026-02/metered.total">▲3.47</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-high:2026-02:1</id>
    <title>【見本】2026年2月分 九州 高圧・特別高圧（離島等供給約款）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-islands-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧 1kWhにつき（500kW未満）」の燃料費等調整単価は<span data-figure="kyushu-islands-high/2026-02/high.total">▲3.02</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-low:2026-02:1</id>
    <title>【見本】2026年2月分 九州 低圧（離島等供給約款）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-islands-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-islands-low/2026-02/metered.total">▲3.47</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-regulated-low:2026-02:1</id>
    <title>【見本】2026年2月分 九州 低圧（特定小売供給約款）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/kyushu-regulated-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-regulated-low/2026-02/metered.total">▲3.47</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 高圧・特別高圧</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high/2026-02/high.total">▲15.04</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high-legacy:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 高圧・特別高圧（旧制度）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-high-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high-legacy/2026-02/high.total">1.33</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 低圧</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low/2026-02/metered.total">▲17.71</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low-legacy:2026-02:1</id>
    <title>【見本】2026年2月分 沖縄 低圧（旧制度）</title>
    <updated>2025-12-26T00:00:00+09:00</updated>
    <link href="2026-02/okinawa-low-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low-legacy/2026-02/metered.total">▲0.74</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-low:2025-04:2</id>
    <title>【見本】【訂正】2025年4月分 九州 低圧（離島等供給約款）</title>
    <updated>2025-03-21T00:00:00+09:00</updated>
    <link href="2025-04/kyushu-islands-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき」の燃料費等調整単価は<span data-figure="kyushu-islands-low/2025-04/metered.total">0.55</span>円/kWhです。訂正の理由：貿易統計の訂正に合わせて、平均石炭価格を改めました。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-high:2025-04:1</id>
    <title>【見本】2025年4月分 九州 高圧・特別高圧（離島等供給約款）</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/kyushu-islands-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧 1kWhにつき（500kW未満）」の燃料費等調整単価は<span data-figure="kyushu-islands-high/2025-04/high.total">▲0.05</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-revision-2025:2025-04:1</id>
    <title>【見本】2025年4月分 九州 離島等供給約款・電気最終保障供給約款</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/kyushu-revision-2025/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">電気料金等の見直し概要を公表しました。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 高圧・特別高圧</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-high/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high/2025-04/high.total">▲11.10</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-high-legacy:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 高圧・特別高圧（旧制度）</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-high-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「高圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-high-legacy/2025-04/high.total">5.19</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 低圧</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low/2025-04/metered.total">▲12.09</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:okinawa-low-legacy:2025-04:1</id>
    <title>【見本】2025年4月分 沖縄 低圧（旧制度）</title>
    <updated>2025-03-20T00:00:00+09:00</updated>
    <link href="2025-04/okinawa-low-legacy/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「低圧供給 1kWhにつき」の燃料費等調整単価は<span data-figure="okinawa-low-legacy/2025-04/metered.total">4.80</span>円/kWhです。</div></content>
  </entry>
  <entry>
    <id>urn:nencho:bc789b25e17096a1:kyushu-islands-low:2019-10:1</id>
    <title>【見本】2019年10月分 九州 低圧（離島等供給約款）</title>
    <updated>2019-08-29T00:00:00+09:00</updated>
    <link href="2019-10/kyushu-islands-low/index.html"/>
    <content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">「従量制供給 1kWhにつき（消費税率8%）」の燃料費等調整単価は<span data-figure="kyushu-islands-low/2019-10/metered.total">▲0.57</span>円/kWhです。</div></content>
  </entry>
</feed>
