import { GetMapping, Operation, PathVariable, RequestParam, ResponseSchema, RestController } from '@vernal/starter-web';
import * as z from 'zod';

const Greeting = z.object({ message: z.string() });
const Times = z.int().min(1).max(5).default(1).describe('How often to say hello.');

@RestController('/hello')
export class HelloController {
  @GetMapping()
  @Operation('Greets the world.')
  hello(): string {
    return 'hello world';
  }

  @GetMapping('/{name}')
  @Operation('Greets someone by name.')
  @ResponseSchema(Greeting)
  greet(@PathVariable('name') name: string, @RequestParam('times', Times) times: number): z.infer<typeof Greeting> {
    return { message: 'hello '.repeat(times) + name };
  }
}
