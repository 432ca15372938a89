// The API's description, from the schemas that check its requests. Names become the types of a generated client.
import { alertSchema, areaSchema, ruleSchema, subscriptionInputSchema } from "@arcwatch/alerting";
import { channelSchema, deliveryViewSchema } from "@arcwatch/delivery";
import { alertViewSchema, placeSeriesSchema, problemSchema } from "@arcwatch/web";
import type { FastifyDynamicSwaggerOptions } from "@fastify/swagger";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import type { OpenAPIV3_1 } from "openapi-types";
import { z } from "zod";
import { pageSchema } from "../paging.js";

/** In a request, the schema is called `${id}Input`. */
export function named<Schema extends z.ZodType>(id: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { ...schema.meta(), id });
  return schema;
}

/** A page of items whose schema has a name. */
export const namedPage = <Item extends z.ZodType>(item: Item) => named(`${item.meta()?.id}Page`, pageSchema(item));

const FROM_PACKAGES = {
  Alert: alertSchema,
  Area: areaSchema,
  Channel: channelSchema,
  Delivery: deliveryViewSchema,
  MapAlert: alertViewSchema,
  NewSubscription: subscriptionInputSchema,
  Problem: problemSchema,
  Rule: ruleSchema,
  Series: placeSeriesSchema,
};
for (const [id, schema] of Object.entries(FROM_PACKAGES)) named(id, schema);

const refusalSchema = named(
  "Refusal",
  z.object({ error: z.string(), message: z.string() }).describe("A refusal, and its cause"),
);

type Schemas = Record<string, OpenAPIV3_1.SchemaObject>;

/** Each name comes in a form for requests and one for answers, and most are used in only one. */
function usedSchemas(paths: unknown, all: Schemas): Schemas {
  const used: Schemas = {};
  const follow = (part: unknown): void => {
    for (const [, id] of JSON.stringify(part).matchAll(/"#\/components\/schemas\/(\w+)"/g)) {
      if (id in used) continue;
      used[id] = all[id];
      follow(all[id]);
    }
  };
  follow(paths);
  return used;
}

/** Later releases add fields to answers, which must not break a client that checks them. */
const openToAdditions = <Part>(part: Part): Part =>
  JSON.parse(JSON.stringify(part), (key, value) =>
    key === "additionalProperties" && value === false ? undefined : value,
  );

export function describeApi(): FastifyDynamicSwaggerOptions {
  const optionalBodies = new Set<string | undefined>();
  return {
    openapi: {
      openapi: "3.1.0",
      info: { title: "arcwatch", version: "1", description: "Stacks, points, alerts and subscriptions" },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }, {}],
    },
    transform(route) {
      const response = { ...(route.schema?.response as object), "4xx": refusalSchema };
      const hide = route.schema?.hide || !route.url.startsWith("/api/");
      let body = route.schema?.body;
      while (body instanceof z.ZodOptional || body instanceof z.ZodNullable) {
        optionalBodies.add(route.schema.operationId);
        body = body.unwrap();
      }
      return jsonSchemaTransform({ ...route, schema: { ...route.schema, body, response, hide } });
    },
    transformObject(generated) {
      const document = jsonSchemaTransformObject(generated) as OpenAPIV3_1.Document;
      const { paths = {}, components } = document;
      for (const operation of Object.values(paths).flatMap((methods) => [
        methods?.get,
        methods?.post,
        methods?.put,
        methods?.delete,
      ])) {
        if (!operation) continue;
        operation.responses = openToAdditions(operation.responses);
        if (optionalBodies.has(operation.operationId)) Object.assign(operation.requestBody ?? {}, { required: false });
      }
      const schemas = Object.entries(usedSchemas(paths, components?.schemas ?? {})).map(([id, schema]) => [
        id,
        id.endsWith("Input") ? schema : openToAdditions(schema),
      ]);
      return { ...document, components: { ...components, schemas: Object.fromEntries(schemas) } };
    },
  };
}
