import { Body, Controller, Post } from '@nestjs/common';
import { Signup } from './signup.dto';

@Controller('accounts')
export class AccountsController {
  @Post()
  create(@Body() { email, age }: Signup): Omit<Signup, 'password'> {
    return { email, age };
  }
}
