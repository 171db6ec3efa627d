package org.earmark.solr;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexableField;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.earmark.indexer.format.DocumentCodec;

/**
 * The Solr field type that unpacks a document packed by {@link DocumentCodec} into the Lucene
 * fields of Earmark's index format.
 */
public final class SpeechField extends StrField {
  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    try {
      List<IndexableField> fields = DocumentCodec.unpack(value.toString()).getFields();
      // Reject Solr's own fields, such as the unique key: inside a packed value they would bypass
      // Solr's checks.
      if (fields.stream()
          .anyMatch(
              f ->
                  !f.name().startsWith("earmark.")
                      && (!f.fieldType().stored() || f.name().matches("id|_.*")))) {
        throw new IOException("it holds a field that is not Earmark's");
      }
      return fields;
    } catch (IOException e) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST, field.getName() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public boolean isPolyField() {
    return true;
  }
}
