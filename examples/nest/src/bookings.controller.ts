import { Body, Controller, Patch, Post } from '@nestjs/common';
import { CancelBooking, CreateBooking, UpdateBooking } from './booking.dto';
import { STRICT } from './pipe-options';
import { BodyWith } from './pipes';

/** Each route answers with what the pipe made of the body. */
@Controller('bookings')
export class BookingsController {
  @Post()
  create(@Body() booking: CreateBooking): CreateBooking {
    return booking;
  }

  @Patch(':id')
  update(@Body() changes: UpdateBooking): UpdateBooking {
    return changes;
  }

  @Post('cancellations')
  cancel(@BodyWith(STRICT) cancellation: CancelBooking): CancelBooking {
    return cancellation;
  }
}
