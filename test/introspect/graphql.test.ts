import { Field, InputType, PartialType, TypeMetadataStorage } from '@nestjs/graphql';
import { IsString } from 'class-validator';
import { exportSchema, ServerOnly } from 'rulecast';
import { generateModules } from '../../src/codegen/index.js';

@InputType()
class Recipe {
  @Field({ description: 'What the menu calls it.' }) @IsString() title: string;
  @Field(() => String, { deprecationReason: 'Use title.' }) @IsString() name: string;
  @Field({ description: 'Starts with 47.' }) @ServerOnly() @IsString() code: string;
}

test("GraphQL's descriptions reach the schema and the type, and its storage stays as it was", async () => {
  const add = jest.spyOn(TypeMetadataStorage, 'addClassFieldMetadata');
  const schema = exportSchema(Recipe);
  expect(add).not.toHaveBeenCalled();
  expect(schema.properties).toMatchObject({
    title: { description: 'What the menu calls it.' },
    name: { deprecated: true },
  });
  expect(JSON.stringify(schema)).not.toContain('Starts with');
  expect((await generateModules([schema])).get('Recipe.ts')).toContain('/** @deprecated Use title. */\n  name:');
});

test('a mapped type has them too', () => {
  @InputType()
  class Patch extends PartialType(Recipe) {}
  const schema = exportSchema(Patch);
  expect(schema.properties.title.description).toBe('What the menu calls it.');
  expect(JSON.stringify(schema)).not.toContain('Starts with');
});

test('they can be turned off', () => {
  expect(JSON.stringify(exportSchema(Recipe, { comments: false }))).not.toMatch(/menu|deprecated/);
});
