<?xml version="1.0" encoding="UTF-8"?>
<!-- The tests stop nodes and send bad requests, each of which Solr would log at length. -->
<Configuration>
  <Loggers>
    <Root level="off"/>
  </Loggers>
</Configuration>
