<?xml version="1.0" encoding="UTF-8"?>
<schema name="earmark" version="1.6">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField" uninvertible="false"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <fieldType name="speech" class="org.earmark.solr.SpeechField" uninvertible="false"/>

  <field name="id" type="string" indexed="true" stored="true" required="true"/>
  <field name="_root_" type="string" indexed="true" stored="false"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>

  <!-- SpeechField unpacks this value into the Lucene fields of docs/index-format.md. -->
  <field name="speech" type="speech" indexed="true" stored="false"/>

  <!-- Declared because Solr looks up every field that has positions in its schema. -->
  <field name="earmark.trigrams" type="string" indexed="true" stored="false"/>

  <!-- Declared because documents are deleted by queries on these two fields. -->
  <field name="earmark.recording" type="string" indexed="true" stored="false"/>
  <field name="earmark.failed_file" type="string" indexed="true" stored="false"/>
</schema>
