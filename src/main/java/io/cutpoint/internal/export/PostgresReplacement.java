package io.cutpoint.internal.export;

import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;

/**
 * PostgreSQL replaces a view only by one that starts with the same columns. A card's next version
 * seldom has those, so this block drops the view and makes it again, with its rights and comment.
 */
final class PostgresReplacement {
  private static final String BLOCK =
      """
      DECLARE
        view_name text := %s;
        creation text := %s;
        earlier pg_catalog.pg_class;
        remark text;
        each_right record;
      BEGIN
        EXECUTE creation;
      EXCEPTION WHEN invalid_table_definition THEN
        SELECT * INTO earlier FROM pg_catalog.pg_class WHERE oid = view_name::regclass;
        remark := pg_catalog.obj_description(earlier.oid, 'pg_class');
        BEGIN
          IF EXISTS (SELECT FROM pg_catalog.pg_trigger WHERE tgrelid = earlier.oid)
              OR EXISTS (SELECT FROM pg_catalog.pg_rewrite WHERE ev_class = earlier.oid AND rulename <> '_RETURN')
              OR EXISTS (SELECT FROM pg_catalog.pg_attribute WHERE attrelid = earlier.oid AND attacl IS NOT NULL) THEN
            RAISE dependent_objects_still_exist;
          END IF;
          EXECUTE 'DROP VIEW ' || view_name;
        EXCEPTION WHEN dependent_objects_still_exist THEN
          RAISE dependent_objects_still_exist USING MESSAGE = 'the view ' || view_name
            || ' cannot get other columns while views, triggers, rules or column rights depend on it; drop those'
            || ' first, or give every version the same "outputs", such as ["score", "probability", "reasons"]';
        END;
        EXECUTE creation;
        EXECUTE pg_catalog.format('COMMENT ON VIEW %%s IS %%L', view_name, remark);
        EXECUTE pg_catalog.format('ALTER VIEW %%s OWNER TO %%s', view_name, earlier.relowner::regrole);
        FOR each_right IN
          SELECT 1 AS step, 'REVOKE ALL ON %%2$s FROM %%3$s' AS command, given.*
          FROM pg_catalog.pg_class, pg_catalog.aclexplode(relacl) given WHERE oid = view_name::regclass
          UNION ALL
          SELECT 2, 'GRANT %%s ON %%s TO %%s' || CASE WHEN is_grantable THEN ' WITH GRANT OPTION' ELSE '' END, *
          FROM pg_catalog.aclexplode(coalesce(earlier.relacl, pg_catalog.acldefault('r', earlier.relowner)))
          ORDER BY step
        LOOP
          EXECUTE pg_catalog.format(each_right.command, each_right.privilege_type, view_name,
            CASE each_right.grantee WHEN 0 THEN 'PUBLIC' ELSE each_right.grantee::regrole::text END);
        END LOOP;
      END""";

  private PostgresReplacement() {}

  @SuppressWarnings("InlineFormatString") // Too long to read inside the call.
  static String of(String view, String creation) {
    Dialect postgres = Dialects.POSTGRES;
    return "DO "
        + postgres.text(
            BLOCK.formatted(postgres.text(postgres.relation(view)), postgres.text(creation)));
  }
}
