// The greeting of examples/hello, without its pages, messages and sessions.
import { Controller, Get, Module, Param, Query } from '@nestjs/common';
import * as z from 'zod';
import { serve } from './server.js';

const Times = z.coerce.number().int().min(1).max(5).default(1);

@Controller('hello')
class HelloController {
  @Get(':name')
  greet(@Param('name') name: string, @Query('times', { schema: Times }) times: number): { message: string } {
    return { message: 'hello '.repeat(times) + name };
  }
}

@Module({ controllers: [HelloController] })
class HelloModule {}

await serve(HelloModule);
