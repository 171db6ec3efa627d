<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <directoryFactory name="DirectoryFactory" class="solr.MMapDirectoryFactory"/>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>60000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <searchComponent name="earmark" class="org.earmark.solr.SpeechComponent"/>
  <requestHandler name="/earmark" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="echoParams">none</str>
      <str name="budget">PT30S</str>
    </lst>
    <arr name="components">
      <str>earmark</str>
    </arr>
  </requestHandler>
  <requestHandler name="/select" class="solr.SearchHandler"/>
</config>
